# line 7: a second colon on one line
# Put text that has a colon in quotes, and start a new line for each name.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
about: Note: a wet year
