format: 1
about: From claim records to triangles, losses and claim counts. All data is made up.
parts: [claim-records]

parameters:
  year_end_month: 6
  evaluation_date: 2019-09-30
  effective_date: 2020-01-01

given:
  pip_trend: |
    class, trend
    ttt,   2.9%
  aggregate_loss_costs: |
    class, coverage,  year_ending, aggregate_loss_cost
    ttt,   liability, 2018-06-30,  100000
    ttt,   liability, 2019-06-30,  100000

tests:
  - name: Indemnity is capped at the basic limit, and allocated expense is added uncapped
    given:
      claim_records: |
        claim, valued_on,  occurrence, class, coverage,  component, accident_date, indemnity, allocated_expense
        A,     2019-09-30, 1,          ttt,   liability, bi,        2019-06-30,    130000,    9000
    expect:
      losses: |
        class, coverage,  component, year_ending, losses
        ttt,   liability, bi,        2019-06-30,  109000
        ttt,   liability, pd,        2019-06-30,  0

  - name: The claims of one occurrence share one limit
    given:
      claim_records: |
        claim, valued_on,  occurrence, class, coverage,  component, accident_date, indemnity, allocated_expense
        A,     2019-09-30, 1,          ttt,   liability, bi,        2019-01-15,    90000,     0
        B,     2019-09-30, 1,          ttt,   liability, bi,        2019-01-15,    70000,     0
        C,     2019-09-30, 1,          ttt,   liability, pd,        2019-01-15,    40000,     0
        D,     2019-09-30, 2,          ttt,   liability, pd,        2019-01-15,    5000,      0
    expect:
      losses: |
        class, coverage,  component, year_ending, losses
        ttt,   liability, bi,        2019-06-30,  80000
        ttt,   liability, pd,        2019-06-30,  25000
      experience: |
        class, coverage,  year_ending, claims
        ttt,   liability, 2018-06-30,  0
        ttt,   liability, 2019-06-30,  4

  - name: A PIP claim is trended first and capped after
    parameters: {months_to_average_accident: 0}
    given:
      claim_records: |
        claim, valued_on,  occurrence, class, coverage, component, accident_date, indemnity, allocated_expense
        A,     2019-09-30, 1,          ttt,   pip,      pip,       2019-01-01,    2450,      0
        B,     2019-09-30, 1,          ttt,   pip,      pip,       2019-01-01,    1000,      0
    expect:
      claim_values: |
        claim, age_months, losses
        A,     15,         2500.00
        B,     15,         1029.00

  - name: A claim keeps its amount until its next record, and is zero before its first
    given:
      claim_records: |
        claim, valued_on,  occurrence, class, coverage,  component, accident_date, indemnity, allocated_expense
        A,     2017-08-01, 1,          ttt,   liability, bi,        2017-06-30,    1000,      0
        A,     2018-10-01, 1,          ttt,   liability, bi,        2017-06-30,    1500,      0
        B,     2019-02-01, 2,          ttt,   liability, bi,        2017-07-01,    700,       0
    expect:
      triangles: |
        class, component, year_ending, age_months, losses
        ttt,   bi,        2017-06-30,  15,         1000
        ttt,   bi,        2017-06-30,  27,         1000
        ttt,   bi,        2017-06-30,  39,         1500
        ttt,   bi,        2018-06-30,  15,         0
        ttt,   bi,        2018-06-30,  27,         700
    passed_checks: [claim_records_agree, claim_components_fit, claims_are_within_the_review]

  - name: Records that disagree, do not fit, or come too late are reported
    given:
      claim_records: |
        claim, valued_on,  occurrence, class, coverage,  component, accident_date, indemnity, allocated_expense
        A,     2018-09-30, 1,          ppt,   liability, otc,       2018-01-01,    1000,      0
        A,     2019-12-31, 1,          ttt,   liability, otc,       2018-01-01,    1500,      0
    failed_checks: [claim_records_agree, claim_components_fit, claims_are_within_the_review]
