# line 7: only a single date can come from the filing
# Give it `type: date` and no `key`.
format: 1
title: Extra
needs: [crop]
parameters:
  start: {label: Start, from_filing: effective}
