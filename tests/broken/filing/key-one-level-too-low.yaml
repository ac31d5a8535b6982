# line 10: the parameter 'waste' is indented under 'price'
# Line it up with 'price'.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  price:
    apple: 2
    waste: 5%
