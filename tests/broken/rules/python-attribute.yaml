# line 12: '_' is not allowed here in a formula
# A name starts with a letter. A formula can reach only the rules' own tables and functions.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: crop.__class__
