format: 1
title: On-levelling
about: >
  The parallelogram method brings each year's earned premium to the present level of rates. Policies are taken to be
  written evenly. Most changes reach a policy when it is next written; a mid-term change, such as one made by law,
  reaches every policy in force on its date.
takes:
  keys: [segment]

keys:
  year_ending: {label: Year ending, type: date}
  changed_on: {label: Date of change, type: date}

inputs:
  earned_premium:
    title: Earned premium
    key: [segment, year_ending]
    columns:
      premium: {label: Earned premium, unit: dollars, minimum: 0}
  level_changes:
    title: Past changes in rate level
    about: Rates that have never changed need a row of 0%.
    key: [segment, changed_on]
    columns:
      change: {label: Change, about: For policies written from the date., show: change 1, minimum: -90%, maximum: 100%}
      mid_term_change:
        label: Mid-term change
        about: For every policy in force, from the date.
        show: change 1
        minimum: -90%
        maximum: 100%
        may_be_blank: yes
        if_absent: none

parameters:
  policy_term:
    label: Policy term
    unit: months
    minimum: 0.25
    maximum: 120
    value: 12
  level_places:
    label: Rounding of rate levels
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    may_be_blank: yes
    value: none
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
    cases:
      - {when: months <= 0, then: 0}
      - {when: months <= policy_term, then: months ^ 2 / (2 * policy_term)}
      - {otherwise: months - policy_term / 2}
  share_at_new_level:
    about: The share of a year that is earned in its last months, on policies written since a change.
    takes: [since, last]
    formula: (months_earned_since(since) - months_earned_since(since - last)) / 12

exhibits:
  levels:
    title: Rate levels
    about: The level before the first change is 1.
    rows: level_changes
    key: [segment, changed_on]
    columns:
      change: level_changes.change
      level:
        label: Level
        formula: (1 + change) * previous(level, order=changed_on, default=1)
        round: level_places
        show: 4
      step:
        label: Step from the level before
        formula: level - previous(level, order=changed_on, default=1)
        show: 4

  mid_term_levels:
    title: Levels from mid-term changes
    about: These multiply the level at which a policy was written.
    rows: {from: level_changes, where: "if_blank(level_changes.mid_term_change, 0) != 0"}
    key: [segment, changed_on]
    columns:
      change: level_changes.mid_term_change
      level:
        label: Level
        formula: (1 + change) * previous(level, order=changed_on, default=1)
        round: level_places
        show: 4
      step:
        label: Step from the level before
        formula: level - previous(level, order=changed_on, default=1)
        show: 4

  level_shares:
    title: Share of each year earned after each change
    role: working
    rows: [earned_premium, levels]
    key: [segment, year_ending, changed_on]
    columns:
      months:
        label: Months from the change to the end of the year
        formula: months_elapsed(changed_on, add_days(year_ending, 1))
      share:
        label: Share earned after the change
        formula: share_at_new_level(months, 12)
        show: percent 2

  mid_term_shares:
    title: What each mid-term change adds to each year's level
    role: working
    rows: [earned_premium, mid_term_levels]
    key: [segment, year_ending, changed_on]
    columns:
      months_after:
        label: Months of the year after the change
        formula: max(0, min(12, level_shares.months))
      share:
        label: Share earned in those months, each policy at the level of its writing
        formula: >
          months_after / 12
          + sum(levels.step * share_at_new_level(level_shares.months, months_after),
                over=level_shares, by=[segment, year_ending])
        show: 4
      addition:
        label: Addition to the average level
        formula: mid_term_levels.step * share
        show: 4

  on_level_premium:
    title: Earned premium brought to level
    about: The on-level factor is the present level over the average level earned in the year.
    rows: earned_premium
    key: [segment, year_ending]
    columns:
      premium: earned_premium.premium
      average_level:
        label: Average level earned
        formula: 1 + sum(levels.step * level_shares.share, over=levels) + sum(mid_term_shares.addition, default=0)
        round: level_places
        show: 4
      present_level:
        label: Present level
        formula: (1 + sum(levels.step)) * (1 + sum(mid_term_levels.step, default=0))
        round: level_places
        show: 4
      on_level_factor:
        label: On-level factor
        formula: present_level / average_level
        round: on_level_places
        show: 4
      at_present_level:
        label: Premium at present level
        formula: premium * on_level_factor
        show: dollars 0
