format: 1
about: Year weights and credibility at their edges, which no real filing reaches. All data is made up.
parts: [indication]

parameters:
  evaluation_date: 2019-09-30
  effective_date: 2021-02-01
  ocn_trend: {ttt: {liability: 0%}}

given:
  adjusted_losses: |
    class, coverage,  component, year_ending, trended_losses
    ttt,   liability, bi,        2015-06-30,  1000000
    ttt,   liability, bi,        2016-06-30,  1100000
    ttt,   liability, bi,        2017-06-30,  1200000
    ttt,   liability, bi,        2018-06-30,  1300000
    ttt,   liability, bi,        2019-06-30,  1400000
  expected_ratios: |
    class, coverage,  expected_ratio
    ttt,   liability, 1.100

tests:
  - name: Just over the full standard uses two years
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2018-06-30,  1000000,             11501
        ttt,   liability, 2019-06-30,  1000000,             11501
    expect:
      indication: |
        class, coverage,  years_used, average_ratio, credibility
        ttt,   liability, 2,          1.370,         1.00

  - name: Exactly the full standard uses three years
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2017-06-30,  1000000,             11500
        ttt,   liability, 2018-06-30,  1000000,             11500
        ttt,   liability, 2019-06-30,  1000000,             11500
    expect:
      indication: |
        class, coverage,  years_used, average_ratio, credibility
        ttt,   liability, 3,          1.330,         1.00

  - name: Just over the three-year threshold uses three years
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2017-06-30,  1000000,             1381
        ttt,   liability, 2018-06-30,  1000000,             1381
        ttt,   liability, 2019-06-30,  1000000,             1381
    expect:
      indication: |
        class, coverage,  years_used, average_ratio, credibility
        ttt,   liability, 3,          1.330,         0.60

  - name: Exactly the three-year threshold uses five years
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2015-06-30,  1000000,             1380
        ttt,   liability, 2016-06-30,  1000000,             1380
        ttt,   liability, 2017-06-30,  1000000,             1380
        ttt,   liability, 2018-06-30,  1000000,             1380
        ttt,   liability, 2019-06-30,  1000000,             1380
    expect:
      indication: |
        class, coverage,  years_used, average_ratio, credibility
        ttt,   liability, 5,          1.250,         0.75

  - name: No claims give no credibility
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2015-06-30,  1000000,             0
        ttt,   liability, 2016-06-30,  1000000,             0
        ttt,   liability, 2017-06-30,  1000000,             0
        ttt,   liability, 2018-06-30,  1000000,             0
        ttt,   liability, 2019-06-30,  1000000,             0
    expect:
      indication: |
        class, coverage,  credibility, weighted_ratio
        ttt,   liability, 0.00,        1.100

  - name: One claim gives the least credibility
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2015-06-30,  1000000,             0
        ttt,   liability, 2016-06-30,  1000000,             0
        ttt,   liability, 2017-06-30,  1000000,             1
        ttt,   liability, 2018-06-30,  1000000,             0
        ttt,   liability, 2019-06-30,  1000000,             0
    expect:
      indication: |
        class, coverage,  credibility, weighted_ratio
        ttt,   liability, 0.05,        1.108

  - name: A square root that falls exactly on a step reaches it
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2015-06-30,  1000000,             207
        ttt,   liability, 2016-06-30,  1000000,             207
        ttt,   liability, 2017-06-30,  1000000,             207
        ttt,   liability, 2018-06-30,  1000000,             207
        ttt,   liability, 2019-06-30,  1000000,             207
    expect:
      indication: |
        class, coverage,  credibility
        ttt,   liability, 0.30

  - name: One claim fewer does not
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2015-06-30,  1000000,             206
        ttt,   liability, 2016-06-30,  1000000,             207
        ttt,   liability, 2017-06-30,  1000000,             207
        ttt,   liability, 2018-06-30,  1000000,             207
        ttt,   liability, 2019-06-30,  1000000,             207
    expect:
      indication: |
        class, coverage,  credibility
        ttt,   liability, 0.25

  - name: Needing a year that the data lacks is an error
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2014-06-30,  1000000,             100
        ttt,   liability, 2015-06-30,  1000000,             100
        ttt,   liability, 2017-06-30,  1000000,             100
        ttt,   liability, 2018-06-30,  1000000,             100
        ttt,   liability, 2019-06-30,  1000000,             100
    expect:
      indication: |
        class, coverage,  years_used
        ttt,   liability, 5
    error: need the latest five accident years

  - name: Weights that do not add to 100% fail a check
    parameters:
      year_weights: {2: {1: 75%}}
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2018-06-30,  1000000,             20000
        ttt,   liability, 2019-06-30,  1000000,             20000
    failed_checks: [year_weights_add_to_one]

  - name: Ages and trend periods follow the accident year's end
    given:
      experience: |
        class, coverage,  year_ending, aggregate_loss_cost, claims
        ttt,   liability, 2018-12-31,  1,                   1
        ttt,   liability, 2019-03-31,  1,                   1
        ttt,   liability, 2018-09-30,  1,                   1
        ttt,   liability, 2016-02-29,  1,                   1
    expect:
      trend_periods: |
        year_ending, age, trend_from, trend_years
        2018-12-31,  21,  2018-07-01, 3.583
        2019-03-31,  18,  2018-10-01, 3.333
        2018-09-30,  24,  2018-04-01, 3.833
        2016-02-29,  55,  2015-09-01, 6.417
