# line 13: no column has a total
# Give a column `total: sum`, or remove `totals_by`.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: 1
    totals_by: fruit
