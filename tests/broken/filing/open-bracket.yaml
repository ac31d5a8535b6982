# line 8: the { that opens here is not closed
# Close it. Inside { } or [ ], put commas between values.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  price: {pear: 3
  waste: 5%
