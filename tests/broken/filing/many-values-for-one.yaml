# line 8: waste takes a single value here
# Write `waste: VALUE` on one line.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: {pear: 5%}
