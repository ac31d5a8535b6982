format: 1
title: Zone-rated vehicles, by coverage and garaging zone
about: >
  A vehicle's loss cost depends on the kind of zone where it is garaged, which is the state's region unless the book
  says. It may buy medical payments, and PIP where the state has it.
needs: [zone-rating, vehicle-coverages, zone-prices, manual-settings]

add:
  input_columns:
    vehicles:
      garaging_zone: {label: Garaging zone, type: zone, may_be_blank: yes, if_absent: none}
  columns:
    vehicle_class_factors:
      reviewed:
        before: is_zone_rated
        label: Coverage whose factors it takes
        cases:
          - {when: exists(rated_as_liability), then: '"liability"', says: it is rated as liability}
          - when: exists(class_code_factors, coverage=reviewed_coverage(coverage))
            then: reviewed_coverage(coverage)
            says: it has factors of its own
          - {otherwise: blank}
        codes_of: coverage
    vehicle_amounts:
      zone_kind:
        before: loss_cost
        label: Kind of garaging zone
        cases:
          - when: is_blank(vehicles.garaging_zone) or not is_rated_by_zone()
            then: '"regional"'
            says: no garaging zone applies
          - when: not exists(zones, zone=vehicles.garaging_zone)
            then: refuse(join("unknown garaging zone '", vehicles.garaging_zone, "'"))
            says: the garaging zone is unknown
          - when: at(zones.region, zone=vehicles.garaging_zone) != home_region
            then: refuse(join("garaging zone ", vehicles.garaging_zone, " is not in the state's region, ", home_region))
            says: it is garaged in another region
          - otherwise: at(zones.kind, zone=vehicles.garaging_zone)
        codes_of: zone_kind
      zone_cost:
        before: loss_cost
        label: Zone loss cost
        hidden: yes
        cases:
          - {when: not (is_bought and is_rated_by_zone()), then: blank, says: the vehicle does not buy it by zone}
          - when: not exists(zone_prices, by=[zone])
            then: |
              refuse(join("unknown zone '", zone, "': the filing has no loss cost for it"))
            says: the zone is unknown
          - when: not exists(zone_prices, by=[coverage])
            then: not_priced(join("the filing has no ", coverage, " loss cost for a zone-rated vehicle"))
            says: zones have no such coverage
          - when: coverage == "medical_payments" and if_blank(vehicles.medical_limit != zone_medical_limit, no)
            then: refuse("the zone table has no medical payments at this medical_limit")
            says: the limit is not the table's
          - {when: buys_pip(), then: zone_prices.with_pip, says: the vehicle buys PIP}
          - otherwise: zone_prices.loss_cost
        show: dollars
      present_zone_cost:
        before: present_loss_cost
        label: Present zone loss cost
        hidden: yes
        cases:
          - {when: is_blank(zone_cost), then: blank, says: the vehicle does not buy it by zone}
          - {when: buys_pip(), then: zone_prices.present_with_pip, says: the vehicle buys PIP}
          - otherwise: zone_prices.present_loss_cost
        show: dollars

formulas:
  buys_pip:
    formula: if_blank(has_word(vehicles.coverages, "pip"), no)

replace:
  is_priced: exists(zone_prices)
  is_reviewed: is_rated_by_zone() and exists(base_loss_costs, coverage=reviewed_coverage(coverage))
  revised_plan_cost:
    cases:
      - when: zone_kind == "regional" and not buys_pip()
        then: revised_plan_costs.loss_cost
        says: the vehicle is garaged in a regional zone and has no PIP
      - when: zone_kind == "regional"
        then: >
          round(revised_plan_costs.loss_cost * present_loss_cost / zone_loss_costs.present_loss_cost, loss_cost_places)
        says: the vehicle is garaged in a regional zone and has PIP
      - otherwise: >
          round(present_loss_cost * at(metro_garaged_costs.plan_change, coverage=reviewed_coverage(coverage)),
                loss_cost_places)
  vehicle_class_factors.is_zone_rated: at(class_code_factors.is_zone_rated, coverage=if_blank(reviewed, "liability"))
  vehicle_class_factors.present_factor:
    cases:
      - {when: is_blank(reviewed), then: 1, says: the coverage takes no class factor}
      - otherwise: >
          at(class_code_factors.present_primary_factor, coverage=reviewed)
          * at(class_code_factors.present_fleet_factor, coverage=reviewed)
  vehicle_class_factors.factor:
    cases:
      - {when: is_blank(reviewed), then: 1, says: the coverage takes no class factor}
      - otherwise: >
          at(class_code_factors.primary_factor, coverage=reviewed)
          * at(class_code_factors.fleet_factor, coverage=reviewed)
  vehicle_amounts.loss_cost: zone_cost
  vehicle_amounts.present_loss_cost: present_zone_cost
