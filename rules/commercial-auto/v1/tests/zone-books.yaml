format: 1
about: Rating zone-rated vehicles, their impact, and what a book supplies to a filing. All data is made up.
parts: [zone-classes, zone-impact]

given:
  zone_loss_costs: |
    zone, coverage,      present_loss_cost, loss_cost
    01,   liability,     1532,              1610
    02,   liability,     1000,              1200
    03,   liability,     1000,              800
    04,   liability,     85,                85
    05,   liability,     ,                  500
  class_codes: |
    class_code, size,              business_use, fleet,     primary
    013,        light_truck,       service,      non_fleet, light_service
    313,        heavy_truck,       service,      non_fleet, heavy
    406,        extra_heavy_truck, all,          fleet,     extra_heavy
  class_code_factors: |
    class_code, coverage,  is_zone_rated, present_primary_factor, primary_factor, present_fleet_factor, fleet_factor
    013,        liability, no,            1.30,                   1.30,           1.00,                 1.00
    313,        liability, yes,           1.00,                   1.00,           1.00,                 1.00
    406,        liability, yes,           1.45,                   1.50,           0.70,                 0.74
  summary: |
    group,      indicated_change
    multistate, 30%
    state,      40%
  vehicles: |
    policy_id, zone, class_code, exposure
    A,         02,   313,        1
    A,         02,   313,        0.5
    B,         03,   313,        1
    C,         04,   313,        1
    D,         05,   313,        1

tests:
  - name: Zone 01, class 406, for half a year is 893.50
    given:
      vehicles: |
        policy_id, zone, class_code, exposure
        A,         01,   406,        0.5
    expect:
      book_totals: |
        coverage,  vehicles, amount
        liability, 1,        893.500
      impact_by_coverage: |
        coverage,  present, revised
        liability, 777.500, 893.500

  - name: Halves go up, in the annual amount and again in the amount
    given:
      vehicles: |
        policy_id, zone, class_code, exposure, other_factor
        A,         04,   313,        1,        0.70
        B,         04,   313,        0.125,    1
    expect:
      policy_changes: |
        policy_id, revised
        A,         60.000
        B,         10.630

  - name: A light truck is refused
    given:
      vehicles: |
        policy_id, zone, class_code, exposure
        A,         01,   013,        1
    expect:
      book_totals: |
        coverage,  amount
        liability, 0
    error: light trucks are not zone-rated

  - name: A policy's vehicles are compared together, and one with no present amount is in no change
    expect:
      rate_impact: |
        cap_basis, indicated_change, present, revised, overall_change, policies, affected, largest_change, smallest_change
        uncapped,  0.400,            2585.00, 2685.00, 0.038685,       4,        2,        0.2000,         -0.2000
      impact_by_coverage: |
        coverage,  present, revised, new
        liability, 2585.00, 2685.00, 500.00
      change_histogram: |
        cap_basis, change_band,  policies
        uncapped,  down_over_20, 0
        uncapped,  down_20,      1
        uncapped,  unchanged,    1
        uncapped,  up_20,        1
        uncapped,  up_30,        0
      largest_movers: |
        move_direction, mover_place, policy_id, change
        rise,           1,           A,         0.2000
        fall,           1,           B,         -0.2000
    failed_checks: [every_policy_is_compared]

  - name: A cap and a floor hold each policy's total, and stand beside the uncapped result
    parameters: {policy_cap: 10%, policy_floor: 5%}
    expect:
      rate_impact: |
        cap_basis, revised, largest_change, smallest_change
        uncapped,  2685.00, 0.2000,         -0.2000
        capped,    2685.00, 0.1000,         -0.0500
      policy_changes: |
        policy_id, revised, capped
        A,         1800.00, 1650.00
        B,         800.00,  950.00
        C,         85.00,   85.00

  - name: A capped premium is rounded down, so that it never passes the cap
    parameters: {policy_cap: 10.0009%}
    expect:
      policy_changes: |
        policy_id, capped
        A,         1650.010

  - name: The latest year gives the off-balance, and each year its aggregate loss cost
    parts: [zone-classes, zone-impact, off-balance]
    given:
      vehicles: |
        policy_id, zone, class_code, exposure, year_ending
        A,         02,   313,        3,        2018-12-31
        A,         02,   406,        2,        2019-12-31
      experience: |
        class,      coverage,  year_ending, aggregate_loss_cost, claims
        zone_rated, liability, 2017-12-31,  777,                 7
        zone_rated, liability, 2018-12-31,  888,                 8
        zone_rated, liability, 2019-12-31,  999,                 9
      experience_ratios: |
        class,      coverage,  year_ending, ocn_factor
        zone_rated, liability, 2019-12-31,  1.100
      current_base_loss_costs: |
        coverage,  current_base_loss_cost, loss_cost_under_revised_plan
        liability, 1000,                   1
      zones: |
        zone, name, kind,  region
        02,   Two,  metro, 48
      reviewed_zone_costs: |
        zone, coverage,  route, metro_factor
        02,   liability, 47-48, 0.900
      route_factors: |
        coverage,  route, current_factor, revised_factor
        liability, 47-48, 1.250,          1.500
      class_factors: |
        coverage,  variable, level,          current_factor
        liability, metro,    metro_regional, 0.800
    expect:
      # Present: 1,000 × 1.45 × 0.70 = 1,015. Revised plan: 1,000 × 1.5 ÷ 1.25 × 0.9 ÷ 0.8 × 1.50 × 0.74 = 1,499.
      experience_from_book: |
        class,      coverage,  year_ending, aggregate_loss_cost, claims
        zone_rated, liability, 2017-12-31,  777,                 7
        zone_rated, liability, 2018-12-31,  3000,                8
        zone_rated, liability, 2019-12-31,  2030,                9
      book_off_balance: |
        coverage,  present_plan, revised_plan, off_balance
        liability, 2030.00,      2998.00,      0.6770
      base_loss_costs_from_book: |
        coverage,  latest_loss_cost, loss_cost_under_revised_plan
        liability, 2233,             3297.80
    failed_checks: [book_has_every_year]
