format: 1
title: Zone-rated loss costs, as amended
amends: SC/CA-2021-RZRLC
status: approved
circular: LI-CA-2021-275
approved: 2021-08-05

parts: [caps]

parameters:
  overall_cap: {state: 12.0%}

selections:
  - cell: indication.filed_change
    where: {class: zone_rated, coverage: liability}
    value: 14.2%
    reason: &capped The South Carolina Department of Insurance capped the state's overall change at 12.0%.
  - cell: indication.filed_change
    where: {class: zone_rated, coverage: otc}
    value: 8.0%
    reason: *capped
  - cell: indication.filed_change
    where: {class: zone_rated, coverage: collision}
    value: 11.7%
    reason: *capped
