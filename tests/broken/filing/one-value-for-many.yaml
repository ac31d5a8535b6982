# line 8: price needs a value for each fruit here
# Write a line for each, with no dash, like `apple: …`.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  price: 3
