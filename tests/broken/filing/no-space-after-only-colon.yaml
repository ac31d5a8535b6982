# line 8: 'parameters' should be `name: value` lines
# A colon needs a space after it. Values that replace those of the layers beneath, nested one level for each key.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste:5%
