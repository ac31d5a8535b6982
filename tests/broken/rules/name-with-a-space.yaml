# line 7: 'Box size' is not in the form that 'parameters' takes
# Names are lower case letters, digits and underscores, and start with a letter.
format: 1
title: Extra
needs: [crop]
parameters:
  Box size: {label: Boxes, value: 5}
