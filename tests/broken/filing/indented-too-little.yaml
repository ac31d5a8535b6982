# line 9: this line does not line up with those above it
# Line it up with the others at its level, using spaces.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
    waste: 5%
  market_day: 2024-10-06
