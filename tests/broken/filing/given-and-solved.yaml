# line 10: 'waste' is both given a value and solved for
# Take it out of `parameters:`, or out of `solve:`.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: 5%
solve:
  waste: {largest_where: crop_fits, from: 0%, to: 9%, step: 1%, reason: Hail.}
