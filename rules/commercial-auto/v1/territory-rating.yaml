format: 1
title: Rating territory-rated vehicles
about: >
  A vehicle's annual amount is the loss cost of its class and territory times its other factor, rounded.
  Its amount is that times its car years, rounded again. A coverage that the class does not have is blank,
  and so is the present amount of a new coverage.
needs: [loss-costs, book-totals]

inputs:
  vehicles:
    title: The book of territory-rated vehicles
    records: yes
    columns:
      policy_id: {label: Policy, type: policy_id}
      class: {label: Class, type: class}
      territory: {label: Territory, type: territory}
      exposure: {label: Car years, minimum: 0}
      other_factor:
        label: Other factor
        about: For the cost new, age, deductible and limit factors that the filing does not publish.
        minimum: 0
        if_absent: 1
      year_ending: {label: Accident year ending, type: date, if_absent: none}

exhibits:
  rated_coverages:
    title: Coverages rated
    role: working
    rows: [book_coverages, loss_costs]
    key: [coverage]

  class_coverages:
    title: Coverages of each class
    role: working
    rows: [loss_costs, rated_coverages]
    key: [class, coverage]

  vehicle_amounts:
    title: Amounts by vehicle
    role: working
    rows: [vehicles, rated_coverages]
    key: [row, coverage]
    columns:
      class: vehicles.class
      territory: vehicles.territory
      loss_cost:
        label: Loss cost
        formula: >
          at(loss_costs.loss_cost,
            default=refuse(join("unknown territory '", territory, "': the filing has no ", class, " loss cost for it")))
          if exists(class_coverages, class=class)
          else blank if exists(class_coverages, by=[class])
          else refuse(join("the class ", class, " has no loss costs by territory for the coverages rated"))
        show: dollars
      factor: vehicles.other_factor
      annual:
        label: Annual amount
        formula: loss_cost * factor
        round: annual_places
        show: dollars
      amount:
        label: Amount
        formula: annual * vehicles.exposure
        round: vehicle_amount_places
        show: dollars
      present_loss_cost:
        label: Present loss cost
        formula: at(loss_costs.present_loss_cost, default=blank)
      present_factor: vehicles.other_factor
      present_annual:
        label: Present annual amount
        formula: present_loss_cost * present_factor
        round: annual_places
        show: dollars
      present_amount:
        label: Present amount
        formula: present_annual * vehicles.exposure
        round: vehicle_amount_places
        show: dollars
