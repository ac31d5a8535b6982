# line 7: unknown type 'integr'
# Did you mean 'integer'?
format: 1
title: Extra
needs: [crop]
parameters:
  boxes: {label: Boxes, type: integr, value: 5}
