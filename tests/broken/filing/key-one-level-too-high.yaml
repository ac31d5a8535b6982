# line 9: unknown key 'waste' in the file
# Did you mean 'state'?
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  price: {pear: 3}
waste: 5%
