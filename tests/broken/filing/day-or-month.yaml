# line 8: '10/05/2024' could be October 5 or May 10
# Write it as year-month-day: 2024-10-05 or 2024-05-10.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  market_day: 10/05/2024
