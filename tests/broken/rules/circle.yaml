# line 12: a circle of formulas: boxes.a needs boxes.b needs boxes.c needs boxes.a
# A column can read itself only through next or previous. Otherwise, remove one link.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      a: b + 1
      b: c + 1
      c: a + 1
