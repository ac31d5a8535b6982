# line 10: in haulage, the bands 'up to 500' and '600 and over' leave a gap
# Make each band start where the one before ends, like '0 to under 5' and '5 and over'.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  haulage:
    up to 500: 40
    600 and over: 70
