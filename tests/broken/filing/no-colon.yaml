# line 7: this line is not `name: value`
# Put a colon after the name. If it continues the line above, indent it.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
status draft
about: A wet year.
