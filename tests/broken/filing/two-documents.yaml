# line 8: a second document in one file
# Remove the `---` line.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
---
status: draft
