format: 1
title: Trend fits
about: >
  An exponential curve is fitted by least squares to the latest points of each series of
  claim costs or prices. Time is counted in whole months, so every quarter is the same length.
needs: [conventions]

keys:
  series:
    label: Series
    other_codes: yes
    codes:
      multistate_bi: Multistate bodily injury severity
      multistate_pd: Multistate property damage severity
      cpi_medical: Medical care prices
      cpi_hospital: Hospital services prices
      income: Income
      cpi_bodywork: Motor vehicle body work prices
  period_ending: {label: Period ending, type: date}
  points: {label: Points fitted, type: integer, minimum: 2}
  series_kind:
    label: Kind of series
    codes:
      quarterly: Quarterly
      repair_prices: Repair price index
      half_yearly: Half-yearly
      cost_new: Original cost new

inputs:
  trend_series:
    title: Multistate claim costs and price indexes
    key: [series, period_ending]
    columns:
      value: {label: Value, minimum: 0.000001}
  claim_frequency:
    title: Multistate claim frequency
    optional: yes
    key: [series, period_ending]
    columns:
      claims_per_100: {label: Claims per 100 vehicles, minimum: 0, show: 4}

parameters:
  fit_points:
    label: Numbers of latest points to fit
    key: [series_kind, points]
    type: list
    values:
      quarterly: [12]
      repair_prices: [16, 12]
      half_yearly: [10, 8, 6]
      cost_new: [9, 7, 5]
  repair_price_series:
    label: Series of repair prices
    type: series
    value: cpi_bodywork
  trend_places:
    label: Rounding of annual trends
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    may_be_blank: yes
    value: 3

exhibits:
  trend_points:
    title: Points of each trend series
    role: working
    stack: [trend_series]
    key: [series, period_ending]
    columns:
      value: {label: Value}
      years:
        label: Years from the first point
        formula: months_between(min(trend_points.period_ending, by=[series]), period_ending) / 12
      log_value:
        label: Logarithm of the value
        formula: ln(value)
      recency:
        label: Place from the latest point
        formula: rank_from_top(period_ending)

  series_kinds:
    title: Kind of each trend series
    role: working
    rows: trend_points
    key: [series]
    columns:
      months_apart:
        label: Months between points
        formula: 12 * min(trend_points.years, where=trend_points.years > 0, default=0)
      kind:
        label: Kind of series
        codes_of: series_kind
        formula: >
          "repair_prices" if series == repair_price_series
          else "cost_new" if ends_with(series, "_ocn")
          else "quarterly" if months_apart <= 3
          else "half_yearly"

  trend_fits:
    title: Annual changes from exponential fits
    about: The fitted annual change in each series, over several numbers of points. R² is measured on the logarithms.
    rows:
      from: [series_kinds, fit_points]
      where: kind == series_kind
    key: [series, points]
    columns:
      log_slope:
        label: Slope of the logarithms
        formula: >
          slope(trend_points.log_value, trend_points.years, where=trend_points.recency <= points)
          if count(trend_points) >= points
          else refuse("the series has fewer points than the fit takes: add points, or change fit_points")
        show: 5
      log_intercept:
        label: Intercept of the logarithms
        formula: intercept(trend_points.log_value, trend_points.years, where=trend_points.recency <= points)
        hidden: yes
      annual_change:
        label: Annual change
        formula: exp(log_slope) - 1
        round: trend_places
        show: change 1
      r_squared:
        label: R²
        formula: r_squared(trend_points.log_value, trend_points.years, where=trend_points.recency <= points)
        show: 4

  trend_fitted:
    title: Trend data and fitted curves
    about: Each series beside the curve of its longest fit.
    rows:
      from: trend_points
      where: recency <= max(trend_fits.points)
    key: [series, period_ending]
    chart: {x: period_ending, panels: series, points: value, lines: fitted}
    columns:
      value:
        label: Actual
        formula: trend_points.value
        show: 3
      points:
        label: Points in the longest fit
        formula: max(trend_fits.points)
        hidden: yes
      fitted:
        label: Fitted
        formula: exp(trend_fits.log_intercept + trend_fits.log_slope * trend_points.years)
        show: 3

  frequency_changes:
    title: Claim frequency
    about: Support for the selected frequency trend. No later figure is calculated from it.
    rows: claim_frequency
    key: [series, period_ending]
    columns:
      claims_per_100: claim_frequency.claims_per_100
      year_before:
        label: A year before
        formula: >
          at(claim_frequency.claims_per_100, period_ending=month_end(add_months(period_ending, -12)), default=blank)
        show: 4
      change:
        label: Change in the year
        formula: change_from(year_before, claims_per_100)
        show: change 1
