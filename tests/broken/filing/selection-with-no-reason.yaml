# line 8: this entry of 'selections' has no 'reason'
# Add `reason:`. Why, in a sentence that a regulator will read.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  - cell: crop.takings
    where: {fruit: pear}
    value: 900
