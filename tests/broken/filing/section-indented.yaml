# line 9: 'notes' is indented under 'parameters'
# Move it to the start of its line.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: 5%
  notes:
    - A wet year.
