# line 12: wrong arguments for sqrt
# Write sqrt(x).
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: sqrt(1, 2)
