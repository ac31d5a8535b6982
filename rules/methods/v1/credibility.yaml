format: 1
title: Credibility
about: >
  An estimate weights a segment's own experience by its credibility, and gives the rest of the weight to a complement.
  Credibility follows the square root rule up to a full standard, or is n ÷ (n + K). Bühlmann-Straub estimates K from
  how much risks differ from one another, and from one period to the next.
takes:
  keys: [segment]

keys:
  claim_size: {label: Size of claim, type: number, minimum: 0}
  risk: {label: Risk}
  year_ending: {label: Year ending, type: date}
  credibility_kind:
    label: Rule for credibility
    codes: {square_root: Square root, n_over_n_plus_k: n ÷ (n + K)}
  standard_kind:
    label: What is estimated
    codes: {frequency: Frequency, severity: Severity, pure_premium: Pure premium}

inputs:
  own_experience:
    title: Experience to be weighted
    key: [segment]
    columns:
      volume: {label: Claims or exposure, minimum: 0}
      observed: {label: Observed, may_be_blank: yes}
      complement: {label: Complement, may_be_blank: yes}
  claim_sizes:
    title: Size-of-loss distribution
    about: Each size of claim, or the average size in a band, with its number of claims or its probability.
    optional: yes
    key: [segment, claim_size]
    columns:
      claims: {label: Claims, minimum: 0}
  risk_experience:
    title: Experience of each risk
    about: The risks of one segment are compared with each other.
    optional: yes
    key: [segment, risk, year_ending]
    columns:
      exposure: {label: Exposure, minimum: 0}
      losses: {label: Losses or claims}

parameters:
  credibility_rule:
    label: Rule for credibility
    key: [segment]
    type: credibility_kind
    value: square_root
  full_standard:
    label: Claims for full credibility
    key: [segment]
    unit: claims
    minimum: 1
    maximum: 1,000,000,000
    may_be_blank: yes
    blank_means: as calculated
    value: none
  standard_for:
    label: What the full standard is for
    key: [segment]
    type: standard_kind
    value: frequency
  standard_probability:
    label: Probability of being within the tolerance
    key: [segment]
    unit: percent
    minimum: 50%
    maximum: 99.99%
    value: 90%
  standard_tolerance:
    label: Tolerance either side of the true value
    key: [segment]
    unit: percent
    minimum: 0.1%
    maximum: 50%
    value: 5%
  claim_count_dispersion:
    label: Variance of the number of claims over its mean
    about: It is 1 for the Poisson distribution.
    key: [segment]
    unit: ratio
    minimum: 0.01
    maximum: 100
    value: 1
  claim_size_variation:
    label: Coefficient of variation of claim size
    key: [segment]
    unit: ratio
    minimum: 0
    maximum: 100
    may_be_blank: yes
    blank_means: from the size-of-loss distribution
    value: none
  credibility_constant:
    label: K, the volume for half credibility
    key: [segment]
    unit: claims or exposure
    minimum: 0.000001
    maximum: 1,000,000,000,000
    may_be_blank: yes
    value: none
  credibility_places:
    label: Rounding of credibility
    type: integer
    unit: decimal places
    minimum: 0
    maximum: 12
    may_be_blank: yes
    value: 3

formulas:
  square_root_rule:
    takes: [claims, standard]
    formula: min(1, sqrt(claims / standard))
  n_over_n_plus_k:
    takes: [n, constant]
    formula: n / (n + constant)
  volume_for_credibility:
    about: The volume at which n ÷ (n + K) reaches z.
    takes: [z, constant]
    formula: constant * z / (1 - z)
  credibility_weighted:
    about: What has no weight is not needed.
    takes: [z, own, other]
    cases:
      - {when: z == 1, then: own, says: the experience is fully credible}
      - when: is_blank(other)
        then: refuse("the experience is not fully credible, so it needs a complement")
      - {when: z == 0, then: other, says: the experience has no credibility}
      - when: is_blank(own)
        then: refuse("the experience has some credibility, but no observed value")
      - otherwise: z * own + (1 - z) * other
  trended_present_rates:
    about: A complement for a rate change. What the last review indicated but did not take, and the net trend since.
    takes: [indicated, taken, of_losses, of_premium, years]
    formula: (1 + indicated) / (1 + taken) * ((1 + of_losses) / (1 + of_premium)) ^ years - 1
  changed_as_larger_group:
    about: A complement for a loss cost. The present one, moved as a larger group's has moved.
    takes: [present, group_present, group_indicated]
    formula: present * group_indicated / group_present

exhibits:
  full_standards:
    title: Standards for full credibility
    about: The claims at which the observed value is within the tolerance of the true one, with the probability shown.
    rows: own_experience
    key: [segment]
    columns:
      probability: standard_probability
      tolerance: standard_tolerance
      poisson_standard:
        label: Claims for a Poisson frequency
        formula: (normal_inverse((1 + probability) / 2) / tolerance) ^ 2
        show: 1
      size_variation:
        label: Coefficient of variation of claim size
        cases:
          - {when: not is_blank(claim_size_variation), then: claim_size_variation, says: it is selected}
          - when: exists(claim_sizes)
            then: >
              sqrt(weighted_variance(claim_sizes.claim_size, claim_sizes.claims))
              / weighted_mean(claim_sizes.claim_size, claim_sizes.claims)
            says: there is a size-of-loss distribution
          - {otherwise: blank}
        show: 3
      standard:
        label: Claims for full credibility
        cases:
          - {when: not is_blank(full_standard), then: full_standard, says: the standard is selected}
          - when: standard_for == "frequency"
            then: round(poisson_standard * claim_count_dispersion, 0)
            says: it is for frequency
          - when: is_blank(size_variation)
            then: refuse("this standard needs a size-of-loss distribution, or its coefficient of variation")
            says: the size of claims is not known
          - when: standard_for == "severity"
            then: round(poisson_standard * size_variation ^ 2, 0)
            says: it is for severity
          - otherwise: round(poisson_standard * (claim_count_dispersion + size_variation ^ 2), 0)
        show: 0
        minimum: 1

  credibilities:
    title: Credibility
    about: The weight that each segment's own experience gets.
    rows: own_experience
    key: [segment]
    columns:
      volume: own_experience.volume
      credibility:
        label: Credibility
        cases:
          - when: credibility_rule == "square_root"
            then: square_root_rule(volume, full_standards.standard)
            says: the square root rule applies
          - when: is_blank(credibility_constant)
            then: refuse("n ÷ (n + K) needs its constant, K")
            says: K is not given
          - otherwise: n_over_n_plus_k(volume, credibility_constant)
        round: credibility_places
        show: 3
        minimum: 0
        maximum: 1
      observed: own_experience.observed
      complement: own_experience.complement
      estimate:
        label: Credibility-weighted estimate
        formula: credibility_weighted(credibility, observed, complement)

  risk_means:
    title: Each risk, and the rest of its segment
    about: The rest of the segment is a complement that owes nothing to the risk's own experience.
    rows: risk_experience
    key: [segment, risk]
    columns:
      exposure: {label: Exposure, formula: sum(risk_experience.exposure)}
      losses: {label: Losses or claims, formula: sum(risk_experience.losses)}
      years:
        label: Years with exposure
        formula: count(risk_experience, where=risk_experience.exposure > 0)
      observed:
        label: Observed mean
        cases:
          - when: exists(risk_experience, where=risk_experience.exposure == 0 and risk_experience.losses != 0)
            then: refuse("a year has losses but no exposure")
          - {when: exposure > 0, then: losses / exposure, says: the risk has exposure}
          - otherwise: blank
        show: 4
      squares:
        label: Weighted squares about that mean
        formula: >
          sum(risk_experience.exposure * (risk_experience.losses / risk_experience.exposure - observed) ^ 2,
              where=risk_experience.exposure > 0, default=0)
        hidden: yes
      other_exposure:
        label: Exposure of the other risks
        formula: sum(risk_means.exposure, by=[segment]) - exposure
        hidden: yes
      rest_of_segment:
        label: Mean of the other risks
        formula: (sum(risk_means.losses, by=[segment]) - losses) / other_exposure if other_exposure > 0 else blank
        show: 4

  buhlmann_straub:
    title: Bühlmann-Straub variances
    about: K is the variance within risks over the variance between them. With none between them, no risk is credible.
    rows: risk_means
    key: [segment]
    columns:
      risks:
        label: Risks with exposure
        formula: count(risk_means, where=risk_means.exposure > 0)
      exposure: {label: Exposure, formula: sum(risk_means.exposure)}
      overall_mean:
        label: Overall mean
        formula: sum(risk_means.losses) / exposure
        show: 4
      within:
        label: Expected process variance
        formula: >
          sum(risk_means.squares) / (sum(risk_means.years) - risks) if sum(risk_means.years) > risks
          else refuse("the variance within risks needs a risk with two years of exposure")
        show: 4
      between:
        label: Variance of hypothetical means
        formula: >
          (sum(risk_means.exposure * (risk_means.observed - overall_mean) ^ 2, where=risk_means.exposure > 0)
           - (risks - 1) * within) / (exposure - sum(risk_means.exposure ^ 2) / exposure) if risks > 1
          else refuse("the variance between risks needs two risks with exposure")
        show: 4
      constant:
        label: K
        formula: within / between if between > 0 else blank
        show: 4

  risk_estimates:
    title: Bühlmann-Straub estimates
    about: The complement is the credibility-weighted mean of the risks, so the estimates add up to the total losses.
    rows: risk_means
    key: [segment, risk]
    columns:
      observed: risk_means.observed
      credibility:
        label: Credibility
        cases:
          - {when: risk_means.exposure == 0, then: 0, says: the risk has no exposure}
          - {when: is_blank(buhlmann_straub.constant), then: 0, says: the risks differ by no more than chance}
          - otherwise: n_over_n_plus_k(risk_means.exposure, buhlmann_straub.constant)
        show: 3
        minimum: 0
        maximum: 1
      complement:
        label: Complement
        formula: >
          weighted_mean(risk_estimates.observed, risk_estimates.credibility,
                        by=[segment], where=risk_estimates.credibility > 0, default=buhlmann_straub.overall_mean)
        show: 4
      estimate:
        label: Estimate
        formula: credibility_weighted(credibility, observed, complement)
        show: 4
