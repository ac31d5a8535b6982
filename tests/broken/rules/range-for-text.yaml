# line 12: `minimum` is for number columns, but 'needed' is text
# Remove it, or check the formula.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: {formula: fruit, minimum: 1}
