# line 12: unknown function 'ROUND'
# Did you mean 'round'?
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: ROUND(crop.kilos, 0)
