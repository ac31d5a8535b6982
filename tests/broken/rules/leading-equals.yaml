# line 12: a formula cannot assign with '='
# To compare, write ==. Leave out any leading =.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: =crop.kilos / 20
