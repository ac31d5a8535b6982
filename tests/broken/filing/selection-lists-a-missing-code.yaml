# line 8: plots has no plot '09'
# Correct it, or take it off the list.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  - cell: plots.kilos
    where: {plot: [01, 09]}
    value: 900
    reason: Hail.
add:
  exhibits:
    plots:
      title: Kilos by plot
      rows: harvest
      key: [plot]
      columns:
        kilos: sum(harvest.kilos)
