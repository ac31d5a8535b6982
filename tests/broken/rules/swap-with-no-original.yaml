# line 13: `with` needs `same_as`
# Name the exhibit to repeat, or remove `with`.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: 1
    with: {crop: harvest}
