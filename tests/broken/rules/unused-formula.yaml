# line 7: the formula ends with '/'
# Finish it. A formula can go on over indented lines.
format: 1
title: Extra
needs: [crop]
formulas:
  half: {takes: x, formula: x /}
