# line 8: inside [ ], 1,000 could be one number or two
# Write 1000 for one number, or put a space after the comma for two.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  organic_plots: [1,000]
