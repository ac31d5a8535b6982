# line 12: an operator is missing before 'price'
# A formula is one expression, such as round(a * b, 2) or a / b if b > 0 else blank.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: 2 price
