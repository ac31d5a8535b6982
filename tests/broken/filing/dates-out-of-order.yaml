# line 10: the dates are out of order: approved 2024-08-30 is before filed 2024-09-30
# Correct one of the two.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
status: approved
effective: 2024-12-01
filed: 2024-09-30
approved: 2024-08-30
