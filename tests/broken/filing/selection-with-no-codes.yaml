# line 9: no fruit is listed
# List some, or remove the key to match all.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  - cell: crop.takings
    where: {fruit: []}
    value: 900
    reason: Hail.
