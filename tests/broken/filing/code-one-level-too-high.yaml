# line 10: unknown parameter 'pear'
# If it belongs under 'price', indent it.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  price:
    apple: 2
  pear: 3
