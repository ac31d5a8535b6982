# line 8: crop has no column 'taking'
# Did you mean 'takings'?
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  - cell: crop.taking
    where: {fruit: pear}
    value: 900
    reason: Hail.
