format: 1
title: Adjusted losses
about: >
  Each accident year's losses are loaded for adjustment expense, developed to ultimate, and trended
  to the average accident date under the revised loss costs.
needs: [expenses, trend, development]

inputs:
  experience:
    title: Aggregate loss costs at current level, and claims
    about: One row for each accident year of each coverage under review.
    key: [class, coverage, year_ending]
    columns:
      aggregate_loss_cost: {label: Aggregate loss cost at current level, unit: dollars, minimum: 1}
      claims: {label: Claims, minimum: 0}
      note: {label: Note, type: text, may_be_blank: yes, if_absent: none}
  losses:
    title: Incurred losses at the evaluation date
    about: Liability is split into bodily injury (bi) and property damage (pd). PIP losses are already trended and capped, claim by claim.
    key: [class, coverage, component, year_ending]
    columns:
      losses: {label: Incurred losses, unit: dollars, minimum: 0}

parameters:
  evaluation_date:
    label: Date at which losses were evaluated
    type: date
  effective_date:
    label: Effective date
    about: The day that the filing takes effect.
    type: date
    from_filing: effective
  months_to_average_accident:
    label: Months from the effective date to the average accident
    about: Twelve, for annual policies and loss costs that stay in force for a year.
    type: integer
    unit: months
    minimum: 0
    maximum: 60
    value: 12
  coverage_components:
    label: Components of each coverage
    key: [coverage, component]
    type: list
    values:
      liability: [bi, pd]
      otc: [otc]
      collision: [collision]
  is_developed:
    label: Whether losses are developed
    key: [component]
    type: yes/no
    values:
      bi, pd, otc, collision: yes
      pip: no

formulas:
  age_in_triangle:
    about: A year that is older than the triangle takes its last age.
    formula: min(trend_periods.age, last_age())

exhibits:
  trend_periods:
    title: Ages and trend periods
    about: Trend runs from the middle of the accident year to the average accident under the revised loss costs.
    rows: experience
    key: [year_ending]
    columns:
      age:
        label: Age in months
        formula: 12 + months_between(year_ending, evaluation_date)
      trend_from:
        label: Middle of the accident year
        formula: add_months(add_days(year_ending, 1), -6)
      trend_to:
        label: Average future accident
        formula: add_months(effective_date, months_to_average_accident)
      trend_years:
        label: Years of trend
        formula: months_between(trend_from, trend_to) / 12
        round: ratio_places

  loss_trend:
    title: Annual loss trend
    about: The trend that carries each component's losses forward. Any PIP losses already include their severity trend.
    rows: adjusted_losses
    key: [class, component]
    columns:
      followed:
        label: Class followed
        formula: class if exists(severity_trend) else at(trend_class, default=class)
        codes_of: class
        hidden: yes
      is_fitted:
        label: Fitted trend applies
        formula: component in ["bi", "pd"] and not exists(severity_trend)
        hidden: yes
      severity:
        label: Severity trend
        formula: liability_trend.trend if is_fitted else at(severity_trend, class=followed)
        show: change 1
      frequency:
        label: Frequency trend
        formula: frequency_trend
        show: change 1
      loss_trend:
        label: Loss trend
        formula: (1 + severity) * (1 + frequency) - 1
        show: change 1
        minimum: -40%
        maximum: 70%

  adjusted_losses:
    title: Developed and trended losses
    about: Losses as they would be if each accident year happened under the revised loss costs.
    rows: [experience, coverage_components]
    key: [class, coverage, component, year_ending]
    columns:
      incurred_losses:
        label: Incurred losses
        formula: losses.losses
        show: dollars
      lae_factor:
        label: Expense factor
        formula: lae_factor
      age_months:
        label: Age in the triangle
        formula: >
          blank if not is_developed
          else age_in_triangle() if exists(development, age_months=age_in_triangle())
          else refuse("at evaluation_date, this year has an age that the triangles lack: correct the date, or the triangles")
        hidden: yes
      to_ultimate:
        label: Factor to ultimate
        formula: >
          1 if not is_developed
          else development.to_ultimate if not is_blank(development.to_ultimate)
          else refuse("a later age has no link ratio: fill the gap in the triangle, or select development.link")
        show: 3
      developed_losses:
        label: Developed losses
        formula: incurred_losses * lae_factor * to_ultimate
        round: amount_places
        show: dollars
      trend_years: trend_periods.trend_years
      trend_factor:
        label: Trend factor
        formula: (1 + loss_trend) ^ trend_years
        round: ratio_places
      trended_losses:
        label: Trended losses
        formula: developed_losses * trend_factor
        round: amount_places
        show: dollars

checks:
  dates_are_in_order:
    title: Each accident year ends by the evaluation date, which is before the effective date.
    about: Correct evaluation_date, the filing's effective date, or the year in the data.
    rows: experience
    key: [year_ending]
    columns:
      evaluated: evaluation_date
      effective: effective_date
    holds: year_ending <= evaluated and evaluated < effective
    message: The year ending {year_ending}, evaluated {evaluated} and effective {effective}, has its dates out of order.
  all_losses_are_used:
    title: Every row of losses belongs to a year of experience.
    about: Add the year to experience.csv, correct the row's codes, or remove the row.
    severity: warning
    rows: losses
    key: [class, coverage, component, year_ending]
    holds: exists(adjusted_losses)
    message: The losses of {class}, {coverage}, {component} for the year ending {year_ending} are not used.
  evaluation_date_fits:
    title: The latest accident year ended less than a year before the evaluation date.
    about: Check evaluation_date. A date that is too late takes losses as more mature than they are.
    severity: warning
    columns:
      youngest: {label: Age of the latest year, formula: min(trend_periods.age)}
    holds: youngest < 24
    message: The latest accident year is taken to be {youngest} months old.
