format: 1
title: Autumn
state: XX
status: draft
effective: 2024-10-05
rules: orchard/v1
parts: [crop]
codes:
  fruit: {plum: Plums}
fill:
  harvest: {ripe: yes}
parameters:
  price:
    pear: 3.00
  places: 3
  organic: [01, 02]
add:
  values:
    price: {plum: 4}
  columns:
    ages:
      double:
        formula: 2 * height
        before: height
replace:
  old_ages.height:
    formula: age * 2
    round: 1
solve:
  markup:
    largest_where: fits
    from: 0%
    to: 4%
    step: 1%
    reason: The till is small.
selections:
  - cell: crop.each
    where: {fruit: pear, plot: [01]}
    when: kilos > 100
    value: 2.75
    reason: Hail.
headline:
  cell: crop.takings
  where: {fruit: apple, plot: 01}
notes:
  - Every figure is made up.
