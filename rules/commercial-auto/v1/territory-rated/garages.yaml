format: 1
title: Garages
about: >
  Auto dealers' and garagekeepers' loss costs take their statewide changes, with no review by territory.
needs: [indication]

keys:
  territory_group:
    label: Territories
    codes: {all: All, other: All others}
    other_codes: yes
  risk:
    label: Risk
    other_codes: yes
    codes:
      all: All
      personal_buildings: Personal autos in buildings
      personal_standard_lots: Personal autos on standard lots
      personal_buildings_standard_lots: Personal autos in buildings or on standard lots
      personal_nonstandard_lots: Personal autos on non-standard lots
      misc: Miscellaneous vehicles
      misc_buildings: Miscellaneous vehicles in buildings
      misc_lots: Miscellaneous vehicles on lots
      first_50000: First $50,000 of value
      next_50000: Next $50,000 of value
      over_100000: Value over $100,000
  basis:
    label: Basis
    codes: {legal_liability: Legal liability, direct_primary: Direct primary, direct_excess: Direct excess}

codes:
  coverage:
    fire: Fire
    fire_theft: Fire and theft
    limited_specified_causes: Limited specified causes of loss
    blanket_collision_100: Blanket collision, $100 deductible
    blanket_collision_250: Blanket collision, $250 deductible
    collision_100: Collision, $100 deductible
    collision_250: Collision, $250 deductible
    collision_500: Collision, $500 deductible

inputs:  # a state with no garages leaves out their data
  dealers_present:
    title: Present auto dealers physical damage loss costs
    optional: yes
    key: [coverage, territory_group, risk]
    columns:
      present_loss_cost: {label: Present, show: dollars 2, minimum: 0}
  dealers_liability:
    title: Auto dealers liability and PIP loss costs
    optional: yes
    key: [territory]
    columns:
      liability: {label: Liability, unit: dollars, minimum: 0}
      pip: {label: Personal injury protection, unit: dollars, minimum: 0, may_be_blank: yes, if_absent: none}
  garagekeepers_present:
    title: Present garagekeepers base loss costs
    optional: yes
    key: [coverage]
    columns:
      present_base_loss_cost: {label: Present, unit: dollars, minimum: 0}
  garagekeepers_limits:
    title: Garagekeepers limit factors
    key: [limit]
    columns:
      collision: {label: Collision limit factor, show: 2, minimum: 0}
      otc: {label: Other than collision limit factor, show: 2, minimum: 0}

parameters:
  garage_reviewed_as:
    label: Coverage whose change a garage coverage takes
    key: [coverage]
    type: coverage
    values:
      fire, fire_theft, specified_causes, limited_specified_causes, comprehensive: otc
      blanket_collision_100, blanket_collision_250, collision_100, collision_250, collision_500: collision
  garagekeepers_form_factor:
    label: Garagekeepers form factor
    key: [coverage]
    unit: factor
    show: 2
    minimum: 0
    maximum: 5
    values:
      specified_causes: 1.00
      comprehensive: 1.20
      collision_100: 1.00
      collision_250: 0.65
      collision_500: 0.50
  garagekeepers_basis_factor:
    label: Garagekeepers basis factor
    key: [basis]
    unit: factor
    show: 2
    minimum: 0
    maximum: 5
    values: {legal_liability: 1.00, direct_primary: 1.35, direct_excess: 1.15}

formulas:
  garagekeepers_cost:
    about: Rounded once; but direct excess is built on the rounded legal liability loss cost.
    takes: [base]
    cases:
      - when: basis == "direct_excess"
        then: >
          round(base * limit_factor * garagekeepers_form_factor
                * at(garagekeepers_basis_factor, basis="legal_liability"), loss_cost_places)
          * garagekeepers_basis_factor
      - otherwise: base * limit_factor * garagekeepers_form_factor * garagekeepers_basis_factor

exhibits:
  dealers_loss_costs:
    title: Auto dealers physical damage loss costs
    about: Per $100 of value.
    role: manual
    rows: dealers_present
    key: [coverage, territory_group, risk]
    columns:
      present_loss_cost: dealers_present.present_loss_cost
      filed_change: at(indication.filed_change, class="dealers", coverage=garage_reviewed_as)
      loss_cost:
        label: Revised
        formula: present_loss_cost * (1 + filed_change)
        round: rate_places
        show: dollars
      change:
        label: Change
        formula: change_from(present_loss_cost, loss_cost)
        show: change 1

  dealers_liability_loss_costs:
    title: Auto dealers liability loss costs
    about: Not reviewed in this filing, and carried onto the pages unchanged.
    role: manual
    rows: dealers_liability
    key: [territory]
    columns:
      liability: dealers_liability.liability
      pip: dealers_liability.pip

  garagekeepers_base:
    title: Garagekeepers base loss costs
    about: Legal liability at the lowest limit.
    rows: garagekeepers_present
    key: [coverage]
    columns:
      present_base_loss_cost: garagekeepers_present.present_base_loss_cost
      filed_change: at(indication.filed_change, class="garagekeepers")
      base_loss_cost:
        label: Revised base loss cost
        formula: present_base_loss_cost * (1 + filed_change)
        round: loss_cost_places
        show: dollars
      change:
        label: Change
        formula: change_from(present_base_loss_cost, base_loss_cost)
        show: change 1

  garagekeepers_loss_costs:
    title: Garagekeepers loss costs
    about: Above the highest limit shown there is no loss cost. Refer to the company.
    role: manual
    rows:
      from: [garagekeepers_form_factor, garagekeepers_basis_factor, garagekeepers_limits]
      where: exists(garagekeepers_base, coverage=garage_reviewed_as)
    key: [coverage, basis, limit]
    layout: {across: basis, values: [present_loss_cost, loss_cost]}
    columns:
      limit_factor:
        label: Limit factor
        cases:
          - when: garage_reviewed_as == "otc"
            then: garagekeepers_limits.otc
            says: the coverage is other than collision
          - {otherwise: garagekeepers_limits.collision}
        show: 2
      present_loss_cost:
        label: Present
        formula: garagekeepers_cost(at(garagekeepers_base.present_base_loss_cost, coverage=garage_reviewed_as))
        round: loss_cost_places
        show: dollars
      loss_cost:
        label: Revised
        formula: garagekeepers_cost(at(garagekeepers_base.base_loss_cost, coverage=garage_reviewed_as))
        round: loss_cost_places
        show: dollars

checks:
  garage_changes_reach_the_pages:
    title: Each garage class under review has present loss costs to revise.
    about: Supply dealers_present.csv and garagekeepers_present.csv, or leave the class out of the experience.
    severity: warning
    rows:
      from: indication
      where: class in ["dealers", "garagekeepers"]
    key: [class]
    holds: exists(dealers_present) if class == "dealers" else exists(garagekeepers_present)
    message: "{class} has a filed change but no present loss costs, so it has no page."
