format: 1
title: Caps by territory
about: >
  No territory's base loss cost moves by more than a cap. What the capped territories give up is spread over
  the others by one common factor, so that the statewide change stays as filed.
needs: [territories]

parameters:
  territory_maximum_rise:
    label: Largest rise of a territory
    about: A coverage with no value has no cap.
    key: [class, coverage]
    unit: percent
    minimum: 0%
    maximum: 100%
    may_be_blank: yes
    open: yes
    required: no
  territory_maximum_fall:
    label: Largest fall of a territory
    about: A cap of 10% allows changes down to -10%. A coverage with no value has no cap.
    key: [class, coverage]
    unit: percent
    minimum: 0%
    maximum: 100%
    may_be_blank: yes
    open: yes
    required: no
  spread_step:
    label: Step of the factor that spreads the shortfall
    unit: factor
    show: 6
    minimum: 0.000000001
    maximum: 0.01
    value: 0.000001
  spread_tolerance:
    label: Shortfall left to rounding
    about: A statewide change that misses the filed one by more than this is reported.
    unit: percent
    minimum: 0%
    maximum: 5%
    value: 0.1%

formulas:
  at_most:
    takes: [amount, cap]
    formula: amount if is_blank(cap) else min(amount, cap)
  at_least:
    takes: [amount, cap]
    formula: amount if is_blank(cap) else max(amount, cap)
  within_territory_caps:
    takes: [factor]
    formula: at_least(at_most(factor, highest_factor), lowest_factor)

exhibits:
  territory_spread:
    title: Spreading the effect of the territory caps
    about: The spread factor is the one at which the capped changes average the same as the uncapped ones.
    rows: territory
    key: [class, coverage]
    columns:
      highest_factor:
        label: Highest factor allowed
        formula: 1 + at(territory_maximum_rise, default=blank)
        show: 3
      lowest_factor:
        label: Lowest factor allowed
        formula: 1 - at(territory_maximum_fall, default=blank)
        show: 3
      uncapped_average:
        label: Average factor before caps
        formula: weighted_mean(territory.uncapped_factor, territory.weight)
        show: 3
      spread_factor:
        label: Spread factor
        formula: >
          1 if not exists(territory, where=within_territory_caps(territory.uncapped_factor) != territory.uncapped_factor)
          else largest(spread,
                       weighted_mean(within_territory_caps(territory.uncapped_factor * spread), territory.weight)
                       <= within_territory_caps(uncapped_average),
                       from=0, to=100, step=spread_step)
        show: 6
      capped_average:
        label: Average factor after caps
        formula: weighted_mean(territory.change_factor, territory.weight)
        show: 3

add:
  columns:
    territory:
      uncapped_factor:
        before: change_factor
        label: Factor before caps
        formula: index * (1 + indication.filed_change)
        round: ratio_places
      highest_factor: {before: change_factor, formula: territory_spread.highest_factor, hidden: yes}
      lowest_factor: {before: change_factor, formula: territory_spread.lowest_factor, hidden: yes}
      highest_loss_cost:
        before: revised_base_loss_cost
        label: Highest loss cost allowed
        formula: floor(present_base_loss_cost * highest_factor, 10 ^ -loss_cost_places)
        show: dollars
        hidden: yes
      lowest_loss_cost:
        before: revised_base_loss_cost
        label: Lowest loss cost allowed
        formula: ceiling(present_base_loss_cost * lowest_factor, 10 ^ -loss_cost_places)
        show: dollars
        hidden: yes

replace:
  territory.change_factor: within_territory_caps(uncapped_factor * territory_spread.spread_factor)
  # Rounding to whole dollars must not carry a loss cost past its cap.
  territory.revised_base_loss_cost: >
    at_least(at_most(present_base_loss_cost * change_factor, highest_loss_cost), lowest_loss_cost)

checks:
  shortfall_is_spread:
    title: The territory caps leave room for the statewide change.
    about: Widen the territory caps, or file a statewide change that lies within them.
    rows: territory_spread
    key: [class, coverage]
    columns:
      wanted: {label: Change before caps, formula: territory_spread.uncapped_average - 1, show: change 1}
      reached: {label: Change after caps, formula: territory_spread.capped_average - 1, show: change 1}
    holds: abs(wanted - reached) <= spread_tolerance
    message: "{class}, {coverage} changes by {reached} under the territory caps, not by {wanted}."
  territory_rise_caps_are_used:
    title: Each coverage with a largest rise by territory has territories.
    about: Correct the cap's class and coverage.
    rows: territory_maximum_rise
    key: [class, coverage]
    holds: exists(territory)
    message: "{class}, {coverage} has a cap by territory, but no territories."
  territory_fall_caps_are_used:
    title: Each coverage with a largest fall by territory has territories.
    about: Correct the cap's class and coverage.
    rows: territory_maximum_fall
    key: [class, coverage]
    holds: exists(territory)
    message: "{class}, {coverage} has a cap by territory, but no territories."
