# line 12: 'large' has no value
# Give it one. Inside { }, text that has a comma must be in quotes.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: {formula: price, label: Boxes, large}
