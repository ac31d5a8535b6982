format: 1
title: A class plan review by minimum bias (made-up data)
about: >
  An example on made-up liability cells. The first pass of the fit feeds the revised class factors,
  and the second pass the revised zone factors.
status: draft

rules: commercial-auto/v1
parts: [minimum-bias]

# These files hold one coverage, so they have no coverage column.
fill:
  cells: {coverage: liability}
  current_class_factors: {coverage: liability}
  current_zone_factors: {coverage: liability}

notes:
  - Every figure in this example is made up.
