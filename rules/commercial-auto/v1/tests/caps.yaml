format: 1
about: Caps by coverage, and on a total. All data is made up.
parts: [caps]

given:
  indication: |
    class, coverage,  indicated_change
    ttt,   liability, 30%
    ttt,   otc,       -20%
    ttt,   collision, 10%
  group_members: |
    group, class, coverage,  weight
    total, ttt,   liability, 600
    total, ttt,   otc,       100
    total, ttt,   collision, 300

tests:
  - name: A cap holds only the coverages that pass it
    parameters:
      maximum_rise: {ttt: {liability: 15%, collision: 15%}}
      maximum_fall: {ttt: {otc: 5%}}
    expect:
      indication: |
        class, coverage,  filed_change
        ttt,   liability, 15.0%
        ttt,   otc,       -5.0%
        ttt,   collision, 10.0%
    passed_checks: [within_maximum_rise, within_maximum_fall]

  - name: A cap on a coverage that is not under review is reported
    parameters:
      maximum_rise: {ppt: {liability: 15%}}
      maximum_fall: {ttt: {comprehensive: 5%}}
      overall_cap: {garages: 5%}
    failed_checks: [capped_groups_exist, within_maximum_rise, within_maximum_fall]

  - name: A total over its cap fails the check
    parameters:
      overall_cap: {total: 18.9%}
    expect:
      summary: |
        group, filed_change
        total, 19.00%
    failed_checks: [within_overall_cap]

  - name: Solving scales the rises, leaves the falls, and lands at or under the cap after rounding
    parameters:
      overall_cap: {total: 8.5%}
    solve:
      rise_scale: {largest_where: within_overall_cap, from: 0%, to: 100%, step: 0.1%, reason: The cap.}
    expect:
      indication: |
        class, coverage,  filed_change
        ttt,   liability, 15.00%
        ttt,   otc,       -20.00%
        ttt,   collision, 5.00%
    passed_checks: [within_overall_cap]
