# line 12: the brackets in the formula do not match
# Count the ( and ).
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: round(crop.kilos / 20, 0
