# line 8: unknown parameter 'wast'
# Did you mean 'waste'?
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  wast: 5%
