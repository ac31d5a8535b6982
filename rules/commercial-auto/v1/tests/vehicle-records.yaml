format: 1
about: Minimum bias from records of vehicles. All data is made up.
parts: [minimum-bias]

tests:
  - name: Vehicles that add up to the table 1, 2 / 3, 4 fit as it does
    given:
      vehicle_records: |
        coverage,  primary, fleet,     metro,       route, aggregate_loss_cost, losses, claims
        liability, medium,  fleet,     metro_metro, 40-47, 0.25,                0,      0
        liability, heavy,   non_fleet, metro_metro, 40-47, 0.5,                 1,      1
        liability, medium,  fleet,     metro_metro, 47-40, 0.75,                1,      1
        liability, medium,  non_fleet, metro_metro, 40-47, 1,                   2,      1
        liability, heavy,   fleet,     metro_metro, 40-47, 1,                   3,      1
        liability, heavy,   non_fleet, metro_metro, 40-47, 0.5,                 3,      2
    expect:
      cell_fit: |
        coverage,  primary, fleet,     metro,       route, claims, fitted_losses
        liability, medium,  fleet,     metro_metro, 40-47, 1,      1.200000
        liability, medium,  non_fleet, metro_metro, 40-47, 1,      1.800000
        liability, heavy,   fleet,     metro_metro, 40-47, 1,      2.800000
        liability, heavy,   non_fleet, metro_metro, 40-47, 3,      4.200000
