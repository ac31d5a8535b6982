# line 12: '“' is not allowed here in a formula
# Use straight quotes around text.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: 1 if fruit == “pear” else 2
