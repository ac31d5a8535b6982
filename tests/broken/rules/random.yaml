# line 12: unknown function 'rand'
# Did you mean 'rank'?
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: rand()
