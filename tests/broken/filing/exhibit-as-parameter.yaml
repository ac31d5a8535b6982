# line 8: 'crop' is calculated, so it is not a parameter
# Change the parameters behind it, or replace a cell under `selections:`, with a reason.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  crop: 5
