format: 1
about: The normal wind and water ratio. All data is made up.
parts: [wind-water]

tests:
  - name: A year with no losses has no ratio, and does not pull the normal one down
    given:
      wind_water_history: |
        class,   year_ending, wind_water_losses, total_losses
        dealers, 2017-06-30,  100,               1100
        dealers, 2018-06-30,  0,                 0
        dealers, 2019-06-30,  600,               2600
    expect:
      wind_water: |
        class,   year_ending, ratio, adjusted_losses
        dealers, 2017-06-30,  0.100, 1200
        dealers, 2018-06-30,  blank, 0
        dealers, 2019-06-30,  0.300, 2400
