# line 12: 'default' is given twice in one call
# Keep one.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: sum(harvest.kilos, default=0, default=1)
