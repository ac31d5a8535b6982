# line 12: '*' needs number, not text
# A code is text: compare it with one in quotes.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: fruit * 2
