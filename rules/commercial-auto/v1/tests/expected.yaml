format: 1
about: The ratio that trend alone would give. All data is made up.
parts: [indication]

parameters:
  evaluation_date: 2019-09-30
  effective_date: 2021-02-01
  last_revised: {ttt: 2019-02-01}
  ocn_trend: {ttt: {liability: 0%}}

given:
  experience: |
    class, coverage,  year_ending, aggregate_loss_cost, claims
    ttt,   liability, 2018-06-30,  1000,                1
    ttt,   liability, 2019-06-30,  1000,                0
  loss_trend: |
    class, component, loss_trend
    ttt,   bi,        8%
    ttt,   pd,        4%

tests:
  - name: A latest year with no losses leaves the weighting to the year before
    given:
      adjusted_losses: |
        class, coverage,  component, year_ending, trended_losses
        ttt,   liability, bi,        2018-06-30,  300
        ttt,   liability, pd,        2018-06-30,  100
        ttt,   liability, bi,        2019-06-30,  0
        ttt,   liability, pd,        2019-06-30,  0
    expect:
      expected_ratios: |
        class, coverage,  annual_trend, years, expected_ratio
        ttt,   liability, 7.0%,         2.000, 1.145

  - name: With no losses the components count equally, and an old revision trends no further than the latest year
    parameters:
      last_revised: {ttt: 2005-01-01}
    given:
      adjusted_losses: |
        class, coverage,  component, year_ending, trended_losses
        ttt,   liability, bi,        2019-06-30,  0
        ttt,   liability, pd,        2019-06-30,  0
    expect:
      expected_ratios: |
        class, coverage,  annual_trend, years
        ttt,   liability, 6.0%,         3.083
