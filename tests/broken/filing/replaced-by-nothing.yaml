# line 8: nothing replaces 'crop.takings'
# Give its new formula, or remove the line.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
replace:
  crop.takings: {}
