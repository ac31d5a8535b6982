format: 1
title: Commercial auto basic limits loss costs
state: MD
program: Basic limits loss costs
status: approved
effective: 2021-02-01

rules: commercial-auto/v1
review: commercial-auto/reviews/2020-loss-costs
parts: [state-trend, state-development, pip, wind-water, summary, loss-costs, garages]

parameters:
  evaluation_date: 2019-09-30
  last_revised:
    ttt, ppt: 2020-02-01
    dealers, garagekeepers: none  # longer ago than the trend period reaches
  pip_trend_after_cap: 0.5%  # claims are capped at $2,500
  new_coverages:
    ppt: [specified_causes]

selections:
  - cell: indication.filed_change
    where: {class: garagekeepers, coverage: collision}
    value: 25.0%
    reason: Held below the indication for stability.

notes:
  - The state's figures were published by Insurance Services Office, Inc. (ISO), and are model-transcribed.
  - Yearly claim counts for truck PIP, other than collision and collision are estimates, spread evenly from a published total.
  - The auto dealers other than collision claim count for 2017 is an estimate, the mean of the other four years.
  - Present auto dealers and garagekeepers loss costs were worked back from the published revised loss costs and changes.
  - The published filing does not state its rounding. The rounding used here is what reproduces its figures.
