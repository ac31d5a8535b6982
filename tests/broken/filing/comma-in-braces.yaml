# line 8: '200' has no value
# Inside { }, a comma ends the value. Write 12500, or put it in quotes: "12,500".
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  haulage: {0 and over: 1,200}
