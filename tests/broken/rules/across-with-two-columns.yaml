# line 11: `across` needs an input with one column of figures
# Remove it, or split the input.
format: 1
title: Extra
needs: [crop]
inputs:
  sizes:
    title: Sizes
    optional: yes
    key: [plot, load]
    across: load
    columns: {height: {label: Height}, girth: {label: Girth}}
