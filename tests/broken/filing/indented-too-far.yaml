# line 9: this line is indented under one that already has a value
# Line it up with line 8, or take the value off that line.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: 5%
    market_day: 2024-10-06
