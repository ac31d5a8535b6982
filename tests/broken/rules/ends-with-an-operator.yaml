# line 12: the formula ends with '/'
# Finish it. A formula can go on over indented lines.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: crop.kilos /
