format: 1
title: Wind and water
about: >
  Storms make some years of other than collision losses far worse than others. Each year's wind and water
  losses are replaced by the state's long-term normal share.
needs: [losses]

inputs:
  wind_water_history:
    title: Long history of other than collision losses
    about: A class with no history here keeps its incurred losses unadjusted.
    file: wind_water
    key: [class, year_ending]
    columns:
      wind_water_losses: {label: Wind and water losses, unit: dollars, minimum: 0}
      total_losses: {label: Total losses, unit: dollars, minimum: 0}

exhibits:
  wind_water:
    title: Wind and water adjustment
    about: The adjusted losses are the other than collision losses that the indication uses.
    rows: wind_water_history
    key: [class, year_ending]
    chart: {x: year_ending, panels: class, points: ratio}
    columns:
      total_losses: wind_water_history.total_losses
      wind_water_losses: wind_water_history.wind_water_losses
      other_losses:
        label: Other losses
        formula: total_losses - wind_water_losses
        show: dollars
      ratio:
        label: Wind and water ratio
        formula: wind_water_losses / other_losses if total_losses > 0 else blank
        blank_means: no losses
        round: ratio_places
      variation:
        label: Normal less actual
        formula: wind_water_normal.normal_ratio - ratio
        show: 3
      adjustment:
        label: Adjustment
        formula: other_losses * variation if total_losses > 0 else 0
        round: amount_places
        show: dollars
      adjusted_losses:
        label: Adjusted losses
        formula: total_losses + adjustment
        show: dollars

  wind_water_normal:
    title: Normal wind and water ratio
    about: The plain average over every year of the history that has losses.
    rows: wind_water_history
    key: [class]
    columns:
      years:
        label: Years
        formula: count(wind_water, where=wind_water.total_losses > 0)
      normal_ratio:
        label: Normal ratio
        formula: mean(wind_water.ratio, skip_blanks=yes, default=blank)
        round: ratio_places

replace:
  adjusted_losses.incurred_losses: >
    wind_water.adjusted_losses if coverage == "otc" and exists(wind_water_normal) else losses.losses

checks:
  wind_is_part_of_total:
    title: Wind and water losses are no more than total losses.
    about: Correct the row in wind_water.csv.
    rows: wind_water
    key: [class, year_ending]
    holds: wind_water.other_losses >= 0
    message: "{class} has more wind and water losses than total losses in the year ending {year_ending}."
  otc_losses_are_given_once:
    title: No class has other than collision losses in both files.
    about: The adjusted losses from wind_water.csv are the ones used. Remove the others from losses.csv.
    severity: warning
    rows: wind_water_normal
    key: [class]
    holds: not exists(losses, coverage="otc")
    message: "{class} has other than collision losses in losses.csv that are not used."
