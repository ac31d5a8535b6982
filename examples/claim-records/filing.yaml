format: 1
title: From claim records to an indication (made-up data)
about: >
  An example on made-up truck claims. The records are limited and summed into triangles, the exposures are
  re-rated at present loss costs, and the usual rules do the rest.
status: draft
effective: 2021-07-01

rules: commercial-auto/v1
parts: [claim-records, rerating, summary]

replace:
  aggregate_loss_costs: rerated_loss_costs

parameters:
  year_end_month: 12
  evaluation_date: 2020-03-31
  last_revised: {ttt: 2020-07-01}
  severity_trend: {ttt: {collision: 4.0%}}
  ocn_trend: {ttt: {liability: 0%, collision: 1.0%}}

notes:
  - Every figure in this example is made up.
