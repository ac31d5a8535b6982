# line 12: '&' is not allowed here in a formula
# Join conditions with and, or and not. To compare, write == or !=.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: fruit & "s"
