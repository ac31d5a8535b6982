# line 9: price already has a value for fruit pear
# Change it under `parameters:`.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
add:
  values:
    price: {pear: 4}
