# line 11: the # starts a comment, so the rest of this text would be lost
# Put the whole text in quotes. If it is a comment, put a space after the #.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  - cell: crop.takings
    where: {fruit: pear}
    value: 900
    reason: Held under order #12 of the board.
