format: 1
title: The state's zone-rated change
about: >
  A state's change differs from the multistate change, because its vehicles run other routes. It is known at
  the indicated changes, and moves in proportion to the state's base loss cost.
needs: [zone-loss-costs]

headline: {cell: summary.filed_change, where: {group: state}}

codes:
  group: {state: "Zone-rated, this state"}

inputs:
  state_experience:
    title: The state's loss costs, and its changes at the indication
    about: >
      A row for each of liability, other than collision and collision. The loss cost is the aggregate for the state's
      zone-rated vehicles at present level. The change is what those vehicles would see, under the revised class plan,
      if the multistate indication were filed.
    key: [coverage]
    columns:
      state_loss_cost: {label: State loss cost, unit: dollars, minimum: 0}
      change_at_indication: {label: Change at the indication, show: change 1, minimum: -90%, maximum: 500%}

exhibits:
  state_changes:
    title: The state's changes
    about: The change at the indication, scaled by the filed base loss cost over the indicated one.
    role: headline
    rows: base_loss_costs
    key: [coverage]
    chart: {x: coverage, bars: [change_at_indication, state_change]}
    columns:
      state_loss_cost: state_experience.state_loss_cost
      change_at_indication: state_experience.change_at_indication
      multistate_indicated_base:
        label: Multistate base at the indication
        formula: >
          base_loss_costs.current_base_loss_cost * (1 + at(indication.indicated_change, class="zone_rated"))
          * base_loss_costs.off_balance
        round: loss_cost_places
        show: dollars
      indicated_base:
        label: State base at the indication
        formula: multistate_indicated_base * state_base_factor
        round: loss_cost_places
        show: dollars
      state_base: base_loss_costs.state_base
      state_change:
        label: State change
        formula: (1 + change_at_indication) * state_base / indicated_base - 1
        round: ratio_places
        show: change 1

  state_total:
    title: The state's overall change
    role: working
    rows:
      from: state_changes
      keys: {group: '"state"'}
    key: [group]
    columns:
      aggregate_loss_cost:
        label: Aggregate loss cost
        formula: sum(state_changes.state_loss_cost)
        show: dollars
      indicated_change:
        label: Indicated change
        formula: weighted_mean(state_changes.change_at_indication, state_changes.state_loss_cost)
        show: change 1
      filed_change:
        label: Filed change
        formula: weighted_mean(state_changes.state_change, state_changes.state_loss_cost)
        show: change 1

add:
  rows:
    summary: [state_total]

checks:
  state_changes_are_plausible:
    title: No change at the indication is 100% or more.
    about: Check state_experience.csv. A change of 1.5% is written 1.5% or 0.015.
    severity: warning
    rows: state_experience
    key: [coverage]
    columns:
      change: state_experience.change_at_indication
    holds: change < 1
    message: "{coverage} changes by {change} at the indication."
