# line 8: 'crop_fits' is a check, so it cannot be selected
# Select the figure that it checks, or change the check under `replace:`.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  - cell: crop_fits.holds
    where: {fruit: pear}
    value: yes
    reason: Hail.
