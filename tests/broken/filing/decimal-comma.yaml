# line 8: '5,8%' is not a number
# Use a point for decimals, and commas only between thousands, like 1,234.5.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: 5,8%
