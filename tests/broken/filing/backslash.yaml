# line 7: a backslash inside double quotes
# Use single quotes around this text.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
about: "See C:\orchard"
