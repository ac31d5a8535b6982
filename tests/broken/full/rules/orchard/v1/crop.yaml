format: 1
title: A made-up orchard, with most of what the language has
keys:
  fruit:
    label: Fruit
    codes: {apple: Apples, pear: Pears}
  plot:
    label: Plot
    digits: 2
  path: {label: Path, type: pair}
  picked_on: {label: Day, type: date}
  age:
    label: Age
    type: integer
    minimum: 0
  load: {label: Load, type: number}
inputs:
  harvest:
    title: Fruit picked
    key: [fruit, plot, picked_on]
    columns:
      kilos:
        label: Kilos
        minimum: 0
      ripe:
        label: Ripe
        type: yes/no
        if_absent: yes
      path: {label: Path, type: path, may_be_blank: yes}
  growth:
    title: Growth
    key: [plot, age]
    across: age
    optional: yes
    columns:
      height: {label: Height}
parameters:
  price:
    label: Price
    key: [fruit]
    unit: dollars
    maximum: 20
    values:
      apple, pear: 2.50
  markup:
    label: Markup
    show: percent 1
    value: 10%
  places:
    label: Places
    type: integer
    may_be_blank: yes
    value: 2
  market_day:
    label: Market day
    type: date
    from_filing: effective
  haulage:
    label: Haulage
    key: [load]
    bands: load
    values:
      up to 999: 40
      over 999: 70
  organic:
    label: Organic
    type: list
    key: [plot]
    values: [01]
formulas:
  blend:
    takes: [z, a, b]
    formula: z * a + (1 - z) * b
exhibits:
  crop:
    title: Crop
    role: headline
    rows:
      from: harvest
      where: harvest.ripe and picked_on < market_day
    key: [fruit, plot]
    totals_by: [fruit]
    chart: {x: plot, series: fruit, bars: kilos}
    columns:
      kilos:
        formula: sum(harvest.kilos)
        total: sum
      each:
        formula: blend(0.5, price, 3) * (1 + markup) if exists(organic) else price
        round: places
        total: {weighted_by: kilos}
      takings:
        formula: kilos * each - at(haulage, load=kilos)
        round: {step: 0.05, mode: down}
        minimum: 0
        total: formula
  steps:
    title: Steps
    rows: growth
    key: [plot, age]
    layout: {across: age, values: ratio}
    columns:
      ratio: at(growth.height, age=age + 1, default=blank) / growth.height
      onward: round(2 * next(onward, order=age, default=1), 3)
      trend: exp(slope(ln(growth.height), growth.age, by=[plot]))
  ages:
    title: Ages
    key: [age]
    rows:
      range: {key: age, from: 1, to: 3, step: 1}
    columns:
      height: mean(growth.height, default=0) ^ 2
  old_ages:
    title: Old ages
    key: [age]
    rows:
      from: ages
      keys: {age: age + 10}
    columns:
      height: max(1, age)
  all_ages:
    title: All ages
    stack: [ages, old_ages]
    key: [age]
    columns:
      height: {label: Height}
  crop_again:
    title: Crop again
    same_as: crop
    with: {harvest: harvest}
checks:
  fits:
    title: The takings fit the till.
    columns:
      money: sum(crop.takings)
    holds: money <= 9000
    message: "{money} is too much."
    severity: error
