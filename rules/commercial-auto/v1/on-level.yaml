format: 1
title: Aggregate loss costs by on-levelling
about: >
  Where exposures cannot be re-rated, earned premium is divided by each company's deviation from the loss costs
  and brought to the present level by the parallelogram method. Policies are taken to be written evenly.
needs: [conventions]

keys:
  company: {label: Company}
  changed_on: {label: Date of change, type: date}

inputs:
  earned_premium:
    title: Earned premium
    key: [class, coverage, year_ending, company]
    columns:
      premium: {label: Earned premium, unit: dollars, minimum: 0}
      deviation: {label: Company's rates relative to the loss costs, show: 3, minimum: 0.1, maximum: 10}
  level_changes:
    title: Past changes in loss cost level
    about: Each applies to policies written from its date. A coverage that has never changed needs a row of 0%.
    key: [class, coverage, changed_on]
    columns:
      change: {label: Change, show: change 1, minimum: -90%, maximum: 100%}

parameters:
  policy_term:
    label: Policy term
    unit: months
    minimum: 0.25
    maximum: 120
    value: 12
  on_level_places:
    label: Rounding of on-level factors
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    may_be_blank: yes
    value: none

formulas:
  month_number:
    about: The start of a day, counted in months, so that every month is the same length.
    takes: [moment]
    formula: 12 * year(moment) + month(moment) + (day(moment) - 1) / day(month_end(moment))
  months_earned_since:
    about: Of the months since a change, how many months' worth of exposure was earned at the new level.
    takes: [months]
    formula: 0 if months <= 0 else months ^ 2 / (2 * policy_term) if months <= policy_term else months - policy_term / 2

exhibits:
  levels:
    title: Loss cost levels
    about: The level before the first change is 1.
    rows: level_changes
    key: [class, coverage, changed_on]
    columns:
      change: level_changes.change
      level:
        label: Level
        formula: (1 + change) * previous(level, order=changed_on, default=1)
        show: 4
      step:
        label: Step from the level before
        formula: level - previous(level, order=changed_on, default=1)
        show: 4

  level_shares:
    title: Share of each year earned after each change
    role: working
    rows: [earned_premium, levels]
    key: [class, coverage, year_ending, changed_on]
    columns:
      months:
        label: Months from the change to the end of the year
        formula: month_number(add_days(year_ending, 1)) - month_number(changed_on)
      share:
        label: Share earned after the change
        formula: (months_earned_since(months) - months_earned_since(months - 12)) / 12
        show: percent 2

  on_level_loss_costs:
    title: Earned premium brought to level
    about: The on-level factor is the present level over the average level earned in the year.
    rows: earned_premium
    key: [class, coverage, year_ending]
    columns:
      earned_loss_cost:
        label: Premium without deviations
        formula: sum(earned_premium.premium / earned_premium.deviation)
        show: dollars 0
      average_level:
        label: Average level earned
        formula: 1 + sum(levels.step * level_shares.share, over=levels)
        show: 4
      present_level:
        label: Present level
        formula: product(1 + levels.change)
        show: 4
      on_level_factor:
        label: On-level factor
        formula: present_level / average_level
        round: on_level_places
        show: 4
      aggregate_loss_cost:
        label: Aggregate loss cost at current level
        formula: earned_loss_cost * on_level_factor
        round: amount_places
        show: dollars
