# line 8: waste cannot be none
# Give a value: Share that spoils.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: none
