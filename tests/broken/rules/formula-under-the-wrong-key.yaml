# line 14: unknown key 'formla' in 'needed'
# Did you mean 'formula'?
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed:
        label: Needed
        formla: 1
