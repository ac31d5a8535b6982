format: 1
about: A company's multiplier, expense constant and rates. All data is made up.
parts: [territory-rates]

parameters:
  expense_provisions: {production: 17%, general: 8%, taxes: 3%, profit: 5%, other: 2%}
  present_multiplier: 1.500

given:
  loss_costs: |
    class, coverage,  territory, present_loss_cost, loss_cost
    ttt,   liability, 1,         1532,              1610

tests:
  - name: Provisions of 35% give a multiplier of 1.538, and no expense constant
    expect:
      multipliers: |
        coverage,  expected_loss_ratio, formula_multiplier, selected_multiplier, expense_constant
        liability, 0.6500,              1.5380,             1.5380,              0.00
      rates: |
        class, coverage,  territory, present_rate, rate
        ttt,   liability, 1,         2298.00,      2476.18

  - name: With fixed expenses, the multiplier takes the variable loss ratio and a constant makes up the rest
    parameters:
      fixed_provisions: {general: 5%}
      average_loss_cost: {liability: 500}
      modification_factor: 0.900
    expect:
      multipliers: |
        coverage,  variable_loss_ratio, formula_multiplier, expense_constant
        liability, 0.7000,              1.2860,             54.950

  - name: Rates take the selected multiplier
    selections:
      - {cell: multipliers.selected_multiplier, value: 1.550, reason: A test.}
    expect:
      rates: |
        class, coverage,  territory, rate
        ttt,   liability, 1,         2495.50

  - name: Provisions that leave nothing for losses are refused
    parameters:
      expense_provisions: {production: 50%, general: 40%}
    expect:
      multipliers: |
        coverage,  formula_multiplier
        liability, 0
    error: leaves nothing for losses

  - name: A fixed part above its provision fails a check
    parameters:
      fixed_provisions: {taxes: 4%}
    failed_checks: [fixed_is_within_overall]
