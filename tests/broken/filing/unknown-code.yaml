# line 8: unknown fruit 'peer'
# Did you mean 'pear'?
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  price: {peer: 3}
