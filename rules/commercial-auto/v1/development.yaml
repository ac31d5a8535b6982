format: 1
title: Loss development
about: >
  Losses grow as claims are reported and settled. The growth from each age to the next is averaged over
  the latest years, leaving out the highest and the lowest, and the averages are chained to ultimate.
needs: [conventions]

keys:
  link_status:
    label: Use of a link ratio
    codes:
      used: Used
      highest: Dropped as highest
      lowest: Dropped as lowest
      older: Not among the latest
      zero: No ratio from zero losses
      missing: No ratio across a gap

inputs:
  triangles:
    title: Multistate loss triangles
    key: [class, component, year_ending, age_months]
    across: age_months
    columns:
      losses: {label: Losses, unit: dollars, minimum: 0, may_be_blank: yes}

parameters:
  link_years:
    label: Latest link ratios to consider
    type: integer
    unit: years
    minimum: 1
    maximum: 50
    value: 5
  links_dropped:
    label: Link ratios dropped from each end
    type: integer
    unit: ratios
    minimum: 0
    maximum: 10
    value: 1
  links_needed_to_drop:
    label: Fewest link ratios from which any are dropped
    type: integer
    unit: ratios
    minimum: 3
    maximum: 50
    value: 4
  link_places:
    label: Rounding of link ratios and their averages
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    may_be_blank: yes
    value: 3
  tail_factor:
    label: Development after the last age
    unit: factor
    show: 3
    minimum: 0.5
    maximum: 3
    value: 1.000

formulas:
  first_age:
    formula: min(triangles.age_months, by=[class, component])
  last_age:
    formula: max(triangles.age_months, by=[class, component])
  last_valuation:
    formula: month_end(max(add_months(triangles.year_ending, triangles.age_months - 12), by=[class, component]))

exhibits:
  link_ratios:
    title: Multistate link ratios
    about: Losses twelve months later, divided by losses at the age shown. Zero losses and gaps give no ratio.
    rows:
      from: triangles
      # Every age from which a ratio is due, so that a gap is shown rather than skipped.
      range:
        key: age_months
        from: first_age()
        to: min(last_age() - 12, months_between(year_ending, last_valuation()))
        step: 12
    key: [class, component, year_ending, age_months]
    layout: {across: age_months, values: link_ratio, mark: dropped}
    columns:
      earlier:
        label: Losses at this age
        formula: at(triangles.losses, default=blank)
      later:
        label: Losses twelve months later
        formula: at(triangles.losses, age_months=age_months + 12, default=blank)
      link_ratio:
        label: Link ratio
        formula: later / earlier if earlier != 0 else blank
        round: link_places
        show: 3
        blank_means: no ratio
      recent:
        label: Among the latest ratios
        formula: if_blank(latest(year_ending, link_years, where=not is_blank(link_ratio)), no)
        hidden: yes
      considered:
        label: Ratios considered
        formula: count(link_ratios, by=[class, component, age_months], where=link_ratios.recent)
        hidden: yes
      place:
        label: Place from the lowest
        formula: rank(link_ratio, by=[class, component, age_months], where=recent)
        hidden: yes
      status:
        label: Use
        codes_of: link_status
        formula: >
          "missing" if is_blank(earlier) or is_blank(later)
          else "zero" if earlier == 0
          else "older" if not recent
          else "used" if considered < links_needed_to_drop
          else "lowest" if place <= links_dropped
          else "highest" if place > considered - links_dropped
          else "used"
      dropped:
        label: Dropped as highest or lowest
        formula: status in ["lowest", "highest"]
        hidden: yes

  development:
    title: Development to ultimate
    about: Each factor to ultimate is the link times the next age's factor, rounded at every step.
    rows:
      from: triangles
      range: {key: age_months, from: first_age(), to: last_age(), step: 12}
    key: [class, component, age_months]
    chart: {x: age_months, panels: class, series: component, lines: to_ultimate}
    columns:
      average_link:
        label: Multistate average link
        formula: >
          mean(link_ratios.link_ratio, where=link_ratios.status == "used", default=blank)
          if age_months < last_age() else tail_factor
        round: link_places
        show: 3
      link:
        label: Selected link
        formula: average_link
        show: 3
        minimum: 0.1
        maximum: 20
      to_ultimate:
        label: Factor to ultimate
        formula: link * next(to_ultimate, order=age_months, default=1)
        round: ratio_places
        show: 3

checks:
  ages_are_a_year_apart:
    title: The ages of each multistate triangle are whole years apart.
    about: Correct the age, or remove valuations that fall between anniversaries.
    rows: triangles
    key: [class, component, age_months]
    holds: exists(development)
    message: "{class}, {component} has losses at {age_months} months, which no link ratio uses."
