# line 8: no cell of crop.takings matches this selection (fruit pear)
# Correct its keys, or remove it.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  - cell: crop.takings
    where: {fruit: pear}
    value: 900
    reason: Hail.
    when: kilos > 9000
