# line 8: an unfinished git merge
# Keep one side, and remove the <<<, === and >>> lines.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
<<<<<<< HEAD
  waste: 5%
=======
  waste: 6%
>>>>>>> main
