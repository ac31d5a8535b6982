# line 9: unknown key 'waste' in the file
# If it belongs under 'parameters', indent it. Otherwise: did you mean 'state'?
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  price: {pear: 3}
waste: 5%
