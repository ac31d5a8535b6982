# line 10: in haulage, the bands 'up to 500' and '500 and over' overlap
# Make each band start where the one before ends, like '0 to under 5' and '5 and over'.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  haulage:
    up to 500: 40
    500 and over: 70
