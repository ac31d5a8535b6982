# line 7: unknown key 'friut'
# Did you mean 'fruit'? A new key is declared under `keys:`.
format: 1
title: Extra
needs: [crop]
parameters:
  boxes: {label: Boxes, key: [friut], values: {pear: 5}}
