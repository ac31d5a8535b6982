format: 1
title: Zone-rated class plan
about: >
  Minimum bias relativities say how each level's experience differs from its present factor. Each is weighted
  with the overall relativity by its credibility, and the present factor is moved by the result.
needs: [zone-codes, credibility]

inputs:
  class_experience:
    title: Minimum bias results by class
    optional: yes  # left out where the part minimum-bias fits cells
    key: [coverage, variable, level]
    columns: &results
      bailey_relativity: {label: Bailey relativity, show: 3, minimum: 0, maximum: 100}
      claims: {label: Claims, minimum: 0}
      aggregate_loss_cost: {label: Aggregate loss cost, unit: dollars, minimum: 0}
      current_factor: {label: Present factor, show: 3, minimum: 0.001, maximum: 100}
  zone_experience:
    title: Minimum bias results by route
    optional: yes
    key: [coverage, region_a, region_b]
    columns: *results

parameters:
  base_level:
    label: Level whose factor stays as it is
    key: [variable]
    type: level
    values: {primary: heavy, fleet: non_fleet, metro: regional_regional}
  factor_places:
    label: Rounding of revised factors
    key: [variable]
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    may_be_blank: yes
    values: {primary: 2, fleet: 2, metro: 3, route: 3}
  route_relativity_places:
    label: Rounding of a route's normalized relativity
    key: [coverage]
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    may_be_blank: yes
    values: {liability: 3, otc: none, collision: none}

formulas:
  class_standard:
    about: Physical damage as a whole takes the other than collision standard.
    formula: at(full_standard, class="zone_rated", coverage="otc" if coverage == "physical_damage" else coverage)

exhibits:
  class_results:
    title: Relativities by class, given or fitted
    role: working
    stack: [class_experience]
    key: [coverage, variable, level]
    columns: &carried
      bailey_relativity: {label: Bailey relativity, show: 3}
      claims: {label: Claims}
      aggregate_loss_cost: {label: Aggregate loss cost, show: dollars 0}
      current_factor: {label: Present factor, show: 3}

  route_results:
    title: Relativities by route, given or fitted
    role: working
    stack: [zone_experience]
    key: [coverage, region_a, region_b]
    columns: *carried

  class_factors:
    title: Class factors
    about: The indicated change is relative to the base level, whose factor does not move.
    role: headline
    rows: class_results
    key: [coverage, variable, level]
    chart: {x: level, panels: coverage, bars: [current_factor, indicated_factor, revised_factor]}
    columns:
      bailey_relativity: class_results.bailey_relativity
      credibility:
        label: Credibility
        formula: square_root_rule(class_results.claims, class_standard())
        round: ratio_places
      weighted_relativity:
        label: Weighted relativity
        formula: blend(credibility, bailey_relativity, class_overall.bailey_relativity)
        round: ratio_places
      normalized_relativity:
        label: Normalized relativity
        formula: weighted_relativity / class_overall.weighted_relativity
        round: ratio_places
      indicated_change:
        label: Change factor
        formula: >
          normalized_relativity / at(class_factors.normalized_relativity, level=base_level)
          if exists(class_results, level=base_level) else normalized_relativity
        round: ratio_places
      current_factor: class_results.current_factor
      indicated_factor:
        label: Indicated factor
        formula: current_factor * indicated_change
        round: ratio_places
      revised_factor:
        label: Revised factor
        formula: indicated_factor
        round: factor_places
        show: 3
        minimum: 0
        maximum: 100

  class_overall:
    title: Overall relativities by class
    about: Averages over the levels, weighted by aggregate loss cost.
    rows: class_results
    key: [coverage, variable]
    columns:
      claims:
        label: Claims
        formula: sum(class_results.claims)
      bailey_relativity:
        label: Overall Bailey relativity
        formula: weighted_mean(class_results.bailey_relativity, class_results.aggregate_loss_cost)
        round: ratio_places
      weighted_relativity:
        label: Overall weighted relativity
        formula: weighted_mean(class_factors.weighted_relativity, class_results.aggregate_loss_cost)
        round: ratio_places

  zone_factors:
    title: Zone factors by route
    about: The same weighting as for classes, with no rounding along the way and no base level.
    rows: route_results
    key: [coverage, region_a, region_b]
    columns:
      route:
        label: Route
        formula: pair(region_a, region_b)
        hidden: yes
      bailey_relativity: route_results.bailey_relativity
      credibility:
        label: Credibility
        formula: square_root_rule(route_results.claims, class_standard())
        show: 3
      weighted_relativity:
        label: Weighted relativity
        formula: blend(credibility, bailey_relativity, zone_overall.bailey_relativity)
        show: 3
      normalized_relativity:
        label: Normalized relativity
        formula: weighted_relativity / zone_overall.weighted_relativity
        round: route_relativity_places
        show: 3
      current_factor: route_results.current_factor
      revised_factor:
        label: Revised factor
        formula: current_factor * normalized_relativity
        round: at(factor_places, variable="route")
        show: 3
        minimum: 0
        maximum: 100

  zone_overall:
    title: Overall relativities by route
    about: Averages over the routes, weighted by aggregate loss cost.
    rows: route_results
    key: [coverage]
    columns:
      bailey_relativity:
        label: Overall Bailey relativity
        formula: weighted_mean(route_results.bailey_relativity, route_results.aggregate_loss_cost)
        show: 3
      weighted_relativity:
        label: Overall weighted relativity
        formula: weighted_mean(zone_factors.weighted_relativity, route_results.aggregate_loss_cost)
        show: 3

  route_factors:
    title: Zone factors, in either direction
    role: working
    rows: zone_factors
    key: [coverage, route]
    columns:
      current_factor:
        label: Present zone factor
        formula: max(zone_factors.current_factor, skip_blanks=yes, default=blank)
        show: 3
      revised_factor:
        label: Revised zone factor
        formula: max(zone_factors.revised_factor, skip_blanks=yes, default=blank)
        show: 3

checks:
  class_plan_has_experience:
    title: The class plan has experience by class and by route.
    about: Supply class_experience.csv and zone_experience.csv, or add the part minimum-bias and supply cells.
    holds: exists(class_results) and exists(route_results)
    message: There is no experience by class, or none by route.
  routes_are_given_once:
    title: Each route is given in one direction only.
    about: A route is the same in both directions. Keep one row in zone_experience.csv.
    rows: route_factors
    key: [coverage, route]
    holds: count(zone_factors) == 1
    message: "{coverage} has route {route} twice."
  base_levels_have_experience:
    title: Each base level has experience.
    about: Supply its experience, or name another base_level.
    severity: warning
    rows: class_overall
    key: [coverage, variable]
    holds: exists(class_results, level=base_level)
    message: "{coverage}, {variable} has no base level, so its changes are relative to the average."
