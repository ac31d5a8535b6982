format: 1
title: South Carolina zone-rated loss costs, solved to the cap (an example, never filed)
about: In place of the amendment's three selections, every indicated rise is scaled by one common share.
based_on: SC/CA-2021-RZRLC
status: draft

parts: [caps]

parameters:
  overall_cap: {state: 12.0%}

solve:
  rise_scale:
    largest_where: within_overall_cap
    from: 0%
    to: 100%
    step: 0.01%
    reason: The largest common share at which the state's overall change, after rounding, is within the cap.
