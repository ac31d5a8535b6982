# line 12: cannot calculate boxes.needed for fruit apple (and 1 more): the result is too large: it needs over 4,000 digits
# Formula: 9**4000000 Check the exponent, or round an earlier step.
format: 1
title: Extra
needs: [crop]
exhibits:
  boxes:
    title: Boxes
    rows: crop
    key: [fruit]
    columns:
      needed: 9**4000000
