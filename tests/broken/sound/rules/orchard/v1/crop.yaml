format: 1
title: A made-up orchard's crop

keys:
  fruit: {label: Fruit, codes: {apple: Apples, pear: Pears}}
  plot: {label: Plot, digits: 2}
  picked_on: {label: Day of picking, type: date}
  load: {label: Load, type: integer, minimum: 0}

inputs:
  harvest:
    title: Fruit picked
    key: [fruit, plot, picked_on]
    columns:
      kilos: {label: Kilos, type: integer, minimum: 0}

parameters:
  price:
    label: Price of a kilo
    key: [fruit]
    unit: dollars
    minimum: 0
    maximum: 20
    values: {apple: 2.50, pear: 3.00}
  waste: {label: Share that spoils, unit: percent, minimum: 0%, maximum: 50%, value: 4%}
  market_day: {label: Market day, type: date, value: 2024-10-05}
  haulage:
    label: Haulage
    key: [load]
    bands: load
    values: {up to 999: 40, 1000 and over: 70}
  organic_plots: {label: Organic plots, type: list, key: [plot], values: [01]}

exhibits:
  crop:
    title: Crop by fruit
    rows: harvest
    key: [fruit]
    columns:
      kilos: sum(harvest.kilos)
      takings: {formula: kilos * (1 - waste) * price, round: 0, minimum: 0}

checks:
  crop_fits:
    title: The crop fits in the store.
    rows: crop
    key: [fruit]
    holds: crop.kilos <= 5000
    message: "{fruit} will not fit."
