format: 1
title: Zone-rated loss costs, as first filed
state: SC
program: Zone-rated loss costs
status: superseded
effective: 2022-04-01  # assumed, for trend; each insurer sets its own

rules: commercial-auto/v1
review: commercial-auto/reviews/2021-zone-loss-costs
parts: [zone-state-change]

notes:
  - The effective date is the one assumed for trend. Each insurer sets its own.
  - The state's exposure by zone was not published, so its changes are scaled from those at the indication.
