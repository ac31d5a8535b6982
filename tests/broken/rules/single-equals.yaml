# line 12: '=' does not compare
# To compare, write ==. Options such as default=0 come last.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: if(fruit = "pear", 1, 2)
