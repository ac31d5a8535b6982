# line 7: more text follows a closing quote or bracket
# Put the whole value in quotes. Use ' around text that has " in it.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
about: "Wet" is the word
