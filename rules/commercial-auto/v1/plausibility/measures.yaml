format: 1
title: Measures of what is in line
about: The named formulas that the other files of checks share.

uses:
  - {method: methods/v1/nearness}
