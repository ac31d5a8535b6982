# line 12: 1,500 could be one number or two
# Write 1500 for one number, or put a space after the comma for two.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: crop.kilos / 1,500
