# line 12: harvest.kilos has a value for each plot, and this row has no plot
# Pick one with at(harvest.kilos, plot=…), or combine them, as in sum(harvest.kilos).
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: harvest.kilos
