# line 7: unknown key 'paramters' in the file
# Did you mean 'parameters'?
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
paramters:
  waste: 5%
