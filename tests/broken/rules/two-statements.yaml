# line 12: ';' is not allowed here in a formula
# Put commas between a function's arguments. A formula is one expression.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: 1; 2
