format: 1

# The standard sections, in the order of these files. They say only what is true of any filing on these rules:
# what is true of one review's data, one state or one filing is written there. See docs/reference/memorandum.md.
memorandum:
  purpose:
    title: Purpose and scope
    text:
      - parts: indication
        without: [zone-loss-costs, adoption]
        text: >
          This filing reviews commercial auto basic limits loss costs in {if_blank(state, "one state")}.
      - parts: zone-loss-costs
        without: adoption
        text: >
          This filing revises the commercial auto loss costs of zone-rated vehicles in {if_blank(state, "one state")}.
          These are long-distance trucks, tractors and trailers, which are rated by the route that they run.
      - parts: class-plan
        without: adoption
        text: >
          This filing revises the commercial auto class plan for zone-rated vehicles in
          {if_blank(state, "the states that use it")}: the factors for primary class, fleet status, metropolitan
          status and route.
      - parts: adoption
        text: >
          This filing sets a company's commercial auto rates in {if_blank(state, "one state")}, from loss costs that
          it adopts. The review behind those loss costs is described first.
      - without: [indication, class-plan, adoption]
        text: This filing is for commercial auto insurance.
      - when: not is_blank(amends)
        text: It amends {amends}, and takes its place.
      - when: not is_blank(effective) and not effective_is_assumed
        text: It is for policies effective on or after {effective}.
      - parts: indication
        text: >
          A loss cost provides for losses and all loss adjustment expense. It has nothing for any other expense, or
          for profit.

  changes:
    title: The changes
    text:
      - parts: summary
        without: zone-loss-costs
        when: exists(summary, group="total")
        text: >
          The overall change is {at(summary.filed_change, group="total") | move}, against an indicated change of
          {at(summary.indicated_change, group="total")}. {see summary} has the change for each group of coverages.
      - parts: zone-state-change
        text: >
          The state's overall change is {at(summary.filed_change, group="state") | move}, against an indicated change
          of {at(summary.indicated_change, group="state")}. By coverage it is as follows.
      - parts: zone-state-change
        for_each: state_changes
        columns: {State's change as calculated here: state_change, State's base loss cost: state_base}
      - parts: zone-state-change
        text: >
          The indication is multistate. The filed changes below are the ones that this filing applies to the base loss
          costs, for this state alone.
      - parts: zone-loss-costs
        without: zone-state-change
        when: exists(summary, group="multistate")
        text: >
          The indication is multistate. Weighted by multistate loss costs, the changes below come to
          {at(summary.filed_change, group="multistate") | move}.
      - parts: indication
        for_each: indication
        columns: {Indicated change: indicated_change, Filed change: filed_change}
      - parts: class-plan
        text: >
          The class factors change as follows. The zone factor of each route is in {see zone_factors}.
      - parts: class-plan
        for_each: class_factors
        columns: {Present: current_factor, Indicated: indicated_factor, Revised: revised_factor}

  data:
    title: Data and its source
    text:
      - parts: indication
        text: >
          The experience is for accident years ending from {min(experience.year_ending)} to
          {max(experience.year_ending)}, with losses evaluated at {evaluation_date}. Each year's losses are set against
          its aggregate loss cost at current level, which is what the loss costs now in force provide for that year's
          business.
      - parts: claim-records
        text: The losses, claim counts and triangles are summed from claim records.
      - parts: class-plan
        without: minimum-bias
        text: >
          The review starts from the results of a minimum bias fit. For each class and route it takes the relativity,
          the number of claims and the aggregate loss cost.
      - parts: minimum-bias
        text: The review starts from experience by cell, where a cell is one combination of the rating variables.
