# line 8: 5.8 is out of range for waste: it must be at least 0% and at most 50%
# Did you mean 5.8%?
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: 5.8
