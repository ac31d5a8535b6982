format: 1
title: 2021 multistate review of the zone-rated class plan
about: >
  Primary, fleet, metropolitan and zone factors for every state. The published review gives the minimum bias
  results but not the cells behind them, so the data starts from the results.
rules: commercial-auto/v1
parts: [zone-classes]

parameters:
  isolated_regions: ["50"]  # Alaska

selections:
  - cell: class_factors.revised_factor
    where: {coverage: otc, variable: metro, level: metro_metro}
    value: 0.950
    reason: The published review selects the present factor, which is close to the indicated one.
  - cell: class_factors.revised_factor
    where: {coverage: collision, variable: metro, level: [metro_metro, metro_regional]}
    value: 0.880
    reason: The published review selects one factor for both levels, close to the two indicated ones.

notes:
  - The class plan figures were published by Insurance Services Office, Inc. (ISO), and are model-transcribed.
  - The region of each metropolitan zone was not published. It was read from equal rows of South Carolina's zone table.
  - The published review does not state its rounding. The rounding used here is what reproduces its figures.

codes:
  state_region:
    "40": Pacific Coast
    "41": Mountain
    "42": Midwest
    "43": Southwest
    "44": North Central
    "45": Mideast
    "46": Gulf
    "47": Southeast
    "48": Eastern
    "49": New England
    "50": Alaska
