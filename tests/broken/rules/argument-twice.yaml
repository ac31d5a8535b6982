# line 7: 'x' is listed twice
# Rename one.
format: 1
title: Extra
needs: [crop]
formulas:
  add: {takes: [x, x], formula: x + x}
