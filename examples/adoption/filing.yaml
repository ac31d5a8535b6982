format: 1
title: A made-up company adopts South Carolina's zone-rated loss costs (an example, never filed)
about: The company, its expenses and its multipliers are made up.
adopts: SC/CA-2021-RZRLC-amended
program: A made-up company's zone-rated rates
status: draft
effective: 2022-07-01  # the company's own date, which does not move the loss costs

parts: [zone-rates]

parameters:
  expense_provisions: {production: 17.0%, general: 7.5%, taxes: 3.0%, profit: 5.0%, other: 2.5%}
  fixed_provisions: {general: 3.0%}
  average_loss_cost: {liability: 1500, medical_payments: 50, comprehensive: 190, collision: 320}
  modification_factor: 0.950
  present_multiplier: 1.400
  present_expense_constant: {liability: 95, medical_payments: 3, comprehensive: 12, collision: 20}
  policy_cap: 10%

selections:
  - cell: multipliers.selected_multiplier
    value: 1.400
    reason: The present multiplier is kept, since the formula is within 1% of it.
