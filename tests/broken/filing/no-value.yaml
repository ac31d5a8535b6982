# line 8: waste has no value here
# Give one: Share that spoils.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste:
