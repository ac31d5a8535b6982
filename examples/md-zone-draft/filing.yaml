format: 1
title: Maryland zone-rated loss costs (a draft, NEVER FILED)
about: >
  An example only. No such filing was made. It applies the multistate indicated changes from Maryland's region,
  with Maryland's no-fault factors. Both come from states/MD/state.yaml.
state: MD
program: Zone-rated loss costs
status: draft
effective: 2022-04-01

rules: commercial-auto/v1
review: commercial-auto/reviews/2021-zone-loss-costs
parts: [zone-no-fault]
