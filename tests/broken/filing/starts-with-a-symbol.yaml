# line 7: a value cannot start with '%'
# Put the whole value in quotes.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
about: % of the crop
