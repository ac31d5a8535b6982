# line 9: '0-500' is not a band
# Write bands like '1 to 4', '5 to under 10', 'over 10 to 20', 'up to 4', 'under 5', 'over 9' or '10 and over'.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  haulage:
    0-500: 40
