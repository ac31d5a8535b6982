format: 1

# The standard sections, in the order of these files. They say only what is true of any filing on these rules, so a
# filing adds where its data is from, and why its large changes arise. See docs/reference/memorandum.md.
memorandum:
  purpose:
    title: Purpose and scope
    text:
      - >
        This filing reviews {if_blank(program, title) | lower}{if_blank(join(" in ", state), "")}. A rate provides for
        losses, the expense of settling claims, underwriting expenses and profit.
      - when: not is_blank(amends)
        text: It amends {amends}, and takes its place.
      - parts: experience
        text: >
          The review takes the new rates to be for policies of {policy_term} months, written in the {months_in_effect}
          months from {effective_date}.

  changes:
    title: The changes
    text:
      - parts: loss-ratios
        text: >
          By the loss ratio method, the overall change is {overall_change.filed_change | move}, against an indicated
          change of {overall_change.indicated_change} ({see overall_change}).
      - parts: loss-ratios
        for_each: filed_changes
        when: count(segments, by=[]) > 1
        columns: {Projected premium: premium, Indicated change: indicated_change, Filed change: filed_change}
      - parts: pure-premiums
        text: >
          By the pure premium method, the filed average rate is {overall_rate.filed_rate}, against an indicated rate of
          {overall_rate.indicated_rate} ({see overall_rate}).
      - parts: pure-premiums
        when: not is_blank(overall_rate.filed_change)
        text: From the present average of {overall_rate.present_rate}, that is {overall_rate.filed_change | move}.
      - parts: pure-premiums
        for_each: filed_rates
        when: count(segments, by=[]) > 1
        columns:
          Present rate: present_rate
          Indicated rate: indicated_rate
          Filed rate: filed_rate
          Filed change: filed_change

  data:
    title: Data and its source
    text:
      - parts: experience
        text: >
          The experience is for years ending from {min(experience.year_ending)} to {max(experience.year_ending)}.
          Premium and exposures are by calendar year. Losses are by accident year, with their allocated adjustment
          expenses.
      - parts: triangles
        text: Losses are evaluated at {evaluation_date}.
