# line 9: 'waste' is given twice
# It is also on line 8. Keep one.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: 5%
  waste: 6%
