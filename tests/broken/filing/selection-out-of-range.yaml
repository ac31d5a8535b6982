# line 10: -5 is out of range for takings: it must be at least 0
# Check the figure and its unit.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  - cell: crop.takings
    where: {fruit: pear}
    value: -5
    reason: Hail.
