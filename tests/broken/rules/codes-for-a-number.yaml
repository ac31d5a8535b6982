# line 7: only text can have `codes`
# Remove it, or the `type`.
format: 1
title: Extra
needs: [crop]
keys:
  size: {label: Size, type: integer, codes: {1: Small}}
