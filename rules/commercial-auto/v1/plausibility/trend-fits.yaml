format: 1
title: Plausibility of series
about: The standard checks of a series, applied to the trend series and to claim frequency.
needs: [measures]

uses:
  - method: methods/v1/series-checks
    keys: {series: [series]}
    with: {trend_series: trend_series}
    only: [middle, series_points, trend_points_are_in_line]  # is_near comes from measures
    change:
      trend_points_are_in_line:
        explains:
          severity_trend_is_supported: []
          ocn_trend_is_supported: []

  - method: methods/v1/series-checks
    keys: {series: [series]}
    with: {trend_series: claim_frequency}
    only: [series_points, trend_points_are_in_line]
    names: {series_points: frequency_points, trend_points_are_in_line: frequencies_are_in_line}
    columns: {trend_series.value: claims_per_100}
    change: {series_points: Each point of a frequency series}
