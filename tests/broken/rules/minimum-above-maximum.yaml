# line 7: the minimum is above the maximum
# Swap them.
format: 1
title: Extra
needs: [crop]
parameters:
  boxes: {label: Boxes, minimum: 9, maximum: 1, value: 5}
