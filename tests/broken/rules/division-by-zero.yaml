# line 12: cannot calculate boxes.needed for fruit pear: division by zero
# Formula: 1 / (crop.kilos - 500) Check the data, or write: a / b if b != 0 else blank
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: 1 / (crop.kilos - 500)
