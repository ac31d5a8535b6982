# line 7: 'waste' is declared twice
# It is first declared at rules/orchard/v1/crop.yaml:25:3. To change it, use `parameters:` or `replace:`.
format: 1
title: Extra
needs: [crop]
parameters:
  waste: {label: Waste, value: 5%}
