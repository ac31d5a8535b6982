# line 8: there is no such date as 2024-02-30
# Check the month and its last day.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  market_day: 2024-02-30
