format: 1
about: Caps by territory. All data is made up.
parts: [territory-caps]

tests:
  - name: What a capped territory gives up is spread over the others, which may then reach the cap too
    parameters:
      territory_maximum_rise: {ttt: {liability: 15%}}
    given:
      territory: |
        class, coverage,  territory, weight, uncapped_factor, present_base_loss_cost
        ttt,   liability, 1,         100,    1.300,           1000
        ttt,   liability, 2,         100,    1.140,           11
        ttt,   liability, 3,         200,    1.000,           1000
    expect:
      territory: |
        class, coverage,  territory, change_factor, revised_base_loss_cost
        ttt,   liability, 1,         1.150,         1150
        ttt,   liability, 2,         1.150,         12
        ttt,   liability, 3,         1.070,         1070
    passed_checks: [shortfall_is_spread]

  - name: A limited fall is paid for by the other territories
    parameters:
      territory_maximum_rise: {ttt: {liability: 50%}}
      territory_maximum_fall: {ttt: {liability: 10%}}
    given:
      territory: |
        class, coverage,  territory, weight, uncapped_factor, present_base_loss_cost
        ttt,   liability, 1,         100,    0.800,           1000
        ttt,   liability, 2,         100,    1.200,           1000
    expect:
      territory: |
        class, coverage,  territory, revised_base_loss_cost
        ttt,   liability, 1,         900
        ttt,   liability, 2,         1100

  - name: Territory caps that leave no room for the statewide change fail a check
    parameters:
      territory_maximum_rise: {ttt: {liability: 5%}}
    given:
      territory: |
        class, coverage,  territory, weight, uncapped_factor
        ttt,   liability, 1,         100,    1.300
        ttt,   liability, 2,         100,    1.000
    failed_checks: [shortfall_is_spread]

  - name: A coverage with no cap is left alone, and a cap on one with no territories is reported
    parameters:
      territory_maximum_rise: {ppt: {liability: 5%}}
      territory_maximum_fall: {ppt: {liability: 5%}}
    given:
      territory: |
        class, coverage,  territory, weight, uncapped_factor, present_base_loss_cost
        ttt,   liability, 1,         100,    1.300,           1000
    expect:
      territory: |
        class, coverage,  territory, revised_base_loss_cost
        ttt,   liability, 1,         1300
    failed_checks: [territory_rise_caps_are_used, territory_fall_caps_are_used]
