# line 7: these build on each other in a circle: XX/autumn → XX/autumn
# Remove one link.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
amends: XX/autumn
