# line 12: unknown table 'crops'
# Did you mean 'crop'?
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: crops.kilos / 20
