# line 12: unknown fruit 'peer'
# Did you mean 'pear'?
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: 1 if fruit == "peer" else 2
