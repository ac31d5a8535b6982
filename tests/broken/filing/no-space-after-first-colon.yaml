# line 8: a colon needs a space after it
# Write waste: 5%
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste:5%
  market_day: 2024-10-06
