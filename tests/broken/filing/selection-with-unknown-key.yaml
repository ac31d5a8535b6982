# line 9: crop has no key 'friut'
# Did you mean 'fruit'?
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  - cell: crop.takings
    where: {friut: pear}
    value: 900
    reason: Hail.
