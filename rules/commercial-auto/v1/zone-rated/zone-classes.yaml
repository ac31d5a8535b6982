format: 1
title: Class codes and fleets
about: >
  Each long-distance class code takes the revised factor of its primary class (manual rule 23), and fleets
  multiply by the fleet factor (rule 25). Light trucks are not zone-rated, and keep fixed factors.
needs: [class-plan]

inputs:
  zones:
    title: Zones and their regions
    key: [zone]
    columns:
      name: {label: Name, type: text}
      kind: {label: Kind of zone, type: zone_kind}
      region: {label: Region, type: region}
  class_codes:
    title: Long-distance class codes
    key: [class_code]
    columns:
      size: {label: Size, type: size}
      business_use: {label: Business use, type: business_use}
      fleet: {label: Fleet status, type: fleet}
      primary: {label: Primary class, type: primary}

parameters:
  isolated_regions:
    label: Regions that pair only with themselves
    key: [region]
    type: list
    required: no
  light_truck_factor:
    label: Primary factors of light trucks
    key: [primary, coverage]
    unit: factor
    show: 2
    minimum: 0
    maximum: 10
    values:
      light_service: {liability: 1.30, physical_damage: 1.20}
      light_retail: {liability: 1.80, physical_damage: 1.25}
      light_commercial: {liability: 1.65, physical_damage: 1.30}
  utility_trailer_liability:
    label: Liability factor of service and utility trailers
    unit: factor
    show: 2
    minimum: 0
    maximum: 10
    value: 0.00

formulas:
  primary_factor_from:
    takes: [reviewed_factor]
    cases:
      - when: not is_zone_rated
        then: at(light_truck_factor, primary=class_codes.primary, coverage=primary_coverage(coverage))
        says: the class is not zone-rated
      - when: class_codes.size == "utility_trailer" and coverage == "liability"
        then: utility_trailer_liability
        says: the coverage is liability for a utility trailer
      - otherwise: reviewed_factor

exhibits:
  fleet_factors:
    title: Fleet factors
    about: A zone-rated fleet's loss cost is multiplied by this factor.
    role: manual
    rows:
      from: class_factors
      where: variable == "fleet"
    key: [coverage]
    columns:
      present_factor: at(class_factors.current_factor, variable="fleet", level="fleet")
      factor: at(class_factors.revised_factor, variable="fleet", level="fleet")

  class_code_factors:
    title: Factors of each class code
    role: working
    rows: [class_codes, fleet_factors]
    key: [class_code, coverage]
    columns:
      is_zone_rated:
        label: Zone-rated
        formula: not exists(light_truck_factor, by=[], primary=class_codes.primary)
      present_primary_factor:
        label: Present primary factor
        formula: >
          primary_factor_from(at(class_factors.current_factor,
            coverage=primary_coverage(coverage), variable="primary", level=class_codes.primary))
        show: 2
      primary_factor:
        label: Primary factor
        formula: >
          primary_factor_from(at(class_factors.revised_factor,
            coverage=primary_coverage(coverage), variable="primary", level=class_codes.primary))
        show: 2
      present_fleet_factor:
        label: Present fleet factor
        formula: at(class_factors.current_factor, variable="fleet", level=class_codes.fleet)
        show: 2
      fleet_factor:
        label: Fleet factor
        formula: at(class_factors.revised_factor, variable="fleet", level=class_codes.fleet)
        show: 2

  primary_factors:
    title: Primary factors by class code
    about: For long-distance vehicles. Light trucks are not zone-rated.
    role: manual
    rows: class_codes
    key: [class_code]
    columns:
      size: class_codes.size
      business_use: class_codes.business_use
      fleet: class_codes.fleet
      present_liability:
        label: Present liability
        formula: at(class_code_factors.present_primary_factor, coverage="liability")
      liability:
        label: Revised liability
        formula: at(class_code_factors.primary_factor, coverage="liability")
      present_physical_damage:
        label: Present physical damage
        formula: at(class_code_factors.present_primary_factor, coverage="collision")
      physical_damage:
        label: Revised physical damage
        formula: at(class_code_factors.primary_factor, coverage="collision")
