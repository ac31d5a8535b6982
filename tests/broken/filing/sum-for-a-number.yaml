# line 8: '1/20' is not a number
# Write the result: a formula is not calculated here.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: 1/20
