# line 7: a value cannot start with '!'
# Remove it, or put the text in quotes.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
about: !!python/name:os.getcwd
