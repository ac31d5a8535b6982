format: 1
title: Development
about: >
  Losses and claim counts grow as claims are reported and settled. The growth from each age to the next is averaged
  over the latest years, and the averages are chained to ultimate.
takes:
  keys: [segment]  # what each triangle is for

keys:
  year_ending: {label: Year ending, type: date}
  age_months: {label: Age in months, type: integer, minimum: 1, maximum: 1200}
  link_average_kind:
    label: Kind of average
    codes: {simple: Simple, volume_weighted: Volume-weighted, median: Median}
  link_status:
    label: Use of a link ratio
    codes:
      used: Used
      highest: Dropped as highest
      lowest: Dropped as lowest
      older: Not among the latest
      zero: No ratio from zero losses
      missing: No ratio across a gap
      left_out: Left out by judgement

inputs:
  triangles:
    title: Triangles
    about: Cumulative losses or claim counts, by year and age.
    key: [segment, year_ending, age_months]
    across: age_months
    columns:
      losses: {label: Amount, may_be_blank: yes}

parameters:
  link_average:
    label: Average of the link ratios
    key: [segment, age_months]
    type: link_average_kind
    value: simple
  link_years:
    label: Latest link ratios to consider
    key: [segment, age_months]
    type: integer
    unit: years
    minimum: 1
    maximum: 200
    may_be_blank: yes
    blank_means: all
    value: 5
  links_dropped:
    label: Link ratios dropped from each end
    key: [segment, age_months]
    type: integer
    unit: ratios
    minimum: 0
    maximum: 10
    value: 1
  links_needed_to_drop:
    label: Fewest link ratios from which any are dropped
    key: [segment, age_months]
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
  factor_places:
    label: Rounding of factors to ultimate
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    may_be_blank: yes
    value: 3
  tail_factor:
    label: Development after the last age
    key: [segment]
    unit: factor
    show: 3
    minimum: 0.5
    maximum: 3
    usually_within: 10%
    value: 1.000
  link_from_age:
    label: Age from which the links run
    about: It matters only where a triangle is valued more than once a year.
    key: [segment]
    type: integer
    unit: months
    minimum: 1
    maximum: 1200
    may_be_blank: yes
    blank_means: as the triangle has it
    value: none

formulas:
  link_months:
    about: The length of a link. Replace it with 3 to link each quarter to the next.
    formula: 12
  is_whole_links:
    takes: [months]
    formula: floor(months, link_months()) == months
  first_age:
    about: Where a triangle is valued several times a year, the links run between whole years of age.
    cases:
      - when: not is_blank(link_from_age)
        then: link_from_age
        says: the first age to link is given
      - when: >
          exists(triangles, by=[segment], where=is_whole_links(triangles.age_months)
                 and exists(triangles, by=[segment, year_ending], age_months=triangles.age_months + link_months()))
        then: min(triangles.age_months, by=[segment], where=is_whole_links(triangles.age_months))
        says: the triangle has a link ratio from an age that is a whole number of links
      - otherwise: min(triangles.age_months, by=[segment])
  last_age:
    formula: max(triangles.age_months, by=[segment])
  valuation:
    formula: add_months(triangles.year_ending, triangles.age_months - 12)
  last_valuation:
    formula: month_end(max(valuation(), by=[segment]))
  later_losses:
    about: Where a link ratio was selected, the losses that it implies.
    cases:
      - when: link_ratios.link_ratio == round(link_ratios.later / link_ratios.earlier, link_places)
        then: link_ratios.later
        says: the link ratio is as calculated
      - otherwise: link_ratios.earlier * link_ratios.link_ratio
  averaged_links:
    about: The average of the link ratios that are used, which leaves out the older ones and those dropped.
    cases:
      - when: link_average == "simple"
        then: mean(link_ratios.link_ratio, where=link_ratios.status == "used", default=blank)
        says: a simple average is selected
      - when: link_average == "median"
        then: median(link_ratios.link_ratio, where=link_ratios.status == "used", default=blank)
        says: the median is selected
      - otherwise: >
          sum(later_losses(), where=link_ratios.status == "used", default=blank)
          / sum(link_ratios.earlier, where=link_ratios.status == "used", default=blank)
        says: a volume-weighted average is selected
  has_both_ages:
    takes: [later_age]
    formula: if_blank(triangles.losses != 0, no) and not is_blank(at(triangles.losses, age_months=later_age, default=blank))

exhibits:
  link_ratios:
    title: Link ratios
    about: The amount at the next age, divided by the amount at the age shown. Zeros and gaps give no ratio.
    rows:
      from: triangles
      # Every age from which a ratio is due, so that a gap is shown rather than skipped.
      range:
        key: age_months
        from: first_age()
        to: min(last_age(), months_between(year_ending, last_valuation()) + 12) - link_months()
        step: link_months()
    key: [segment, year_ending, age_months]
    layout: {across: age_months, values: link_ratio, mark: dropped}
    columns:
      earlier:
        label: Amount at this age
        formula: at(triangles.losses, default=blank)
      later:
        label: Amount at the next age
        formula: at(triangles.losses, age_months=age_months + link_months(), default=blank)
      link_ratio:
        label: Link ratio
        # To leave one out, select it as none, with a reason.
        formula: later / earlier if earlier != 0 else blank
        round: link_places
        show: 3
        blank_means: no ratio
      recent:
        label: Among the latest ratios
        formula: >
          not is_blank(link_ratio) if is_blank(link_years)
          else if_blank(latest(year_ending, link_years, where=not is_blank(link_ratio) and not is_blank(link_years)), no)
        hidden: yes
      considered:
        label: Ratios considered
        formula: count(link_ratios, by=[segment, age_months], where=link_ratios.recent)
        hidden: yes
      place:
        label: Place from the lowest
        formula: rank(link_ratio, by=[segment, age_months], where=recent)
        hidden: yes
      status:
        label: Use
        codes_of: link_status
        cases:
          - {when: is_blank(earlier) or is_blank(later), then: '"missing"', says: either figure is missing}
          - {when: earlier == 0, then: '"zero"', says: the earlier figure is zero}
          - {when: is_blank(link_ratio), then: '"left_out"', says: the ratio was selected as none}
          - {when: not recent, then: '"older"', says: the ratio is not among the latest}
          - {when: considered < links_needed_to_drop, then: '"used"', says: there are too few ratios to drop any}
          - {when: place <= links_dropped, then: '"lowest"', says: the ratio is among the lowest}
          - {when: place > considered - links_dropped, then: '"highest"', says: the ratio is among the highest}
          - {otherwise: '"used"'}
      dropped:
        label: Dropped as highest or lowest
        formula: status in ["lowest", "highest"]
        hidden: yes

  development:
    title: Development to ultimate
    about: Each factor to ultimate is the link times the next age's factor, rounded at every step.
    rows:
      from: triangles
      range: {key: age_months, from: first_age(), to: last_age(), step: link_months()}
    key: [segment, age_months]
    chart: {x: age_months, series: segment, lines: to_ultimate}
    columns:
      average_link:
        label: Average link
        cases:
          - {when: age_months + link_months() <= last_age(), then: averaged_links(), says: the triangle has a later age}
          - {otherwise: tail_factor}
        round: link_places
        show: 3
      link:
        label: Selected link
        formula: average_link
        show: 3
        minimum: 0.1
        maximum: 100
        usually_within: 15%
      to_ultimate:
        label: Factor to ultimate
        formula: link * next(to_ultimate, order=age_months, default=1)
        round: factor_places
        show: 3

  part_year_development:
    title: Development from ages between the links
    about: >
      The growth to the next linked age is that of all the years that were valued at both. With no such year, the link
      around the age is taken to grow at an even rate. Before the first link, it must then be selected.
    rows: {from: triangles, where: not is_blank(triangles.losses) and not exists(development)}
    key: [segment, age_months]
    columns:
      next_age:
        label: Next linked age
        formula: min(development.age_months, by=[segment], where=development.age_months > age_months, default=blank)
      observed:
        label: Growth in the years valued at both ages
        formula: >
          sum(at(triangles.losses, age_months=next_age), over=triangles, where=has_both_ages(next_age), default=blank)
          / sum(triangles.losses, where=has_both_ages(next_age), default=blank)
        round: link_places
        show: 3
      link:
        label: Link to the next linked age
        cases:
          - {when: is_blank(next_age), then: 1, says: no link starts later}
          - {when: not is_blank(observed), then: observed, says: some years were valued at both ages}
          - otherwise: >
              at(development.link, age_months=next_age - link_months(), default=blank)
              ^ ((next_age - age_months) / link_months())
        round: link_places
        show: 3
        minimum: 0.1
        maximum: 100
      to_ultimate:
        label: Factor to ultimate
        about: An age past the last link takes that link's factor.
        formula: >
          link * at(development.to_ultimate, age_months=if_blank(next_age, max(development.age_months, by=[segment])))
        round: factor_places
        show: 3

  latest_losses:
    title: Latest valuation of each year
    rows: {from: triangles, where: not is_blank(triangles.losses)}
    key: [segment, year_ending]
    columns:
      age_months:
        label: Age in months
        formula: max(triangles.age_months, where=not is_blank(triangles.losses))
      losses:
        label: Amount
        formula: triangles.losses
      to_ultimate:
        label: Factor to ultimate
        formula: development.to_ultimate if exists(development, age_months=age_months) else part_year_development.to_ultimate
        show: 3

checks:
  ages_are_a_year_apart:
    title: Each age of a triangle is linked, or is one of its regular valuations between the links.
    about: Correct the age. If it is right, give the first age that should be linked as link_from_age.
    rows: triangles
    key: [segment, age_months]
    columns:
      is_linked: exists(development)
      ages_between: count(ages_are_a_year_apart, by=[segment], where=not ages_are_a_year_apart.is_linked)
      is_evenly_spaced: >
        if_blank(2 * age_months == previous(age_months, order=age_months, default=blank)
                 + next(age_months, order=age_months, default=blank), yes)
      is_latest_valuation: month_end(min(valuation())) == last_valuation()
    holds: is_linked or (ages_between > 1 and (is_evenly_spaced or is_latest_valuation))
    message: "{segment} has a figure at {age_months} months, which no link ratio uses."
