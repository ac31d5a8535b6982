# line 8: 300 is out of range for price: it must be at least $0 and at most $20
# Check the figure and its unit.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  price: {pear: 300}
