# line 12: unknown name 'prise'
# Did you mean 'price'?
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: crop.kilos * prise
