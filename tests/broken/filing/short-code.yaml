# line 8: the code '1' has fewer than 2 digits
# Write 01.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
codes:
  plot: {1: By the gate}
