# line 8: 'pear:3' has no value
# A colon needs a space after it: pear: 3
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  price: {pear:3}
