# line 12: crop has no column 'kilo'
# Did you mean 'kilos'?
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: crop.kilo / 20
