format: 1
title: Plausibility of triangles
about: The standard checks of a triangle, applied to the multistate losses.
needs: [measures]

uses:
  - method: methods/v1/triangle-checks
    keys: {segment: [class, component]}
    with: {triangles: triangles, link_ratios: link_ratios}
    without: [is_near, per, times_apart, is_nearby, ends_a_whole_year]  # these come from measures
    change:
      triangle_is_cumulative:
        explains:
          triangle_is_cumulative: []
          links_are_in_line: [class, component]
          triangle_years_are_in_line: [class, component]
          losses_fit_the_triangle: [class, component]
      links_are_in_line:
        explains:
          links_are_in_line: [class, component, year_ending]
          losses_fit_the_triangle: [class, component, year_ending]
      links_are_in_line.expected: {show: dollars 0}
      triangle_years_are_in_line:
        explains:
          losses_fit_the_triangle: [class, component, year_ending]
      triangle_years_are_in_line.expected: {show: dollars 0}
