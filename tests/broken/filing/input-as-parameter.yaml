# line 8: 'harvest' is an input, not a parameter
# Its figures go in data/harvest.csv.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  harvest: 5
