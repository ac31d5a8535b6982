format: 1
about: Rating territory-rated vehicles, at loss costs and at a company's rates. All data is made up.
parts: [territory-impact]

given:
  loss_costs: |
    class, coverage,         territory, present_loss_cost, loss_cost
    ttt,   liability,        1,         1000,              1100
    ppt,   liability,        1,         500,               505
    ppt,   specified_causes, 1,         ,                  80
  summary: |
    group, indicated_change
    total, 10%
  vehicles: |
    policy_id, class, territory, exposure, other_factor
    A,         ttt,   1,         1,        1
    B,         ppt,   1,         0.5,      1.1

tests:
  - name: A class is rated only for its own coverages, and a new coverage is in no change
    expect:
      book_totals: |
        coverage,         vehicles, amount
        liability,        2,        1378.00
        specified_causes, 1,        44.00
      impact_by_class: |
        class, present, revised, new
        ppt,   275.00,  278.00,  44.00
      rate_impact: |
        cap_basis, indicated_change, present, revised
        uncapped,  0.100,            1275.00, 1378.00

  - name: A territory with no loss cost is refused
    given:
      vehicles: |
        policy_id, class, territory, exposure
        A,         ttt,   2,         1
    expect:
      book_totals: |
        coverage,  amount
        liability, 0
    error: unknown territory '2'

  - name: A company's premium is its rate times the factors, plus its expense constant
    parts: [territory-rates, territory-impact, premium-impact]
    parameters:
      expense_provisions: {production: 20%, general: 10%, taxes: 5%, profit: 5%, other: 0%}
      fixed_provisions: {general: 10%, production: 10%}
      average_loss_cost: {liability: 120, specified_causes: 12}
      present_multiplier: 1.000
    expect:
      # 1,100 × 1.25 + 50 = 1,425. 505 × 1.25 × 1.1 + 50 = 744, for half a year.
      rate_impact: |
        cap_basis, indicated_change, present, revised
        uncapped,  0.3750,           1275.00, 1797.00
