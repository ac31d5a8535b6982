# line 12: an 'if' has no 'else'
# Say what it is otherwise: a if test else b.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: 1 if crop.kilos > 5
