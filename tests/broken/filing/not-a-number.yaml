# line 8: 'five percent' is not a number
# Write numbers like 1234.5, 1,234.5, $1,234 or 5.8%, with no words.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: five percent
