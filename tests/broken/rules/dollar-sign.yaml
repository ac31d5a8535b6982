# line 12: '$' is not allowed here in a formula
# Write amounts as plain numbers, like 2500.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: crop.kilos * $2
