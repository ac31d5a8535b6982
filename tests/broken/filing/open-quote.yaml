# line 7: the " that opens here is not closed
# Close it. Inside { } or [ ], put commas between values.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
about: "A wet year
status: draft
