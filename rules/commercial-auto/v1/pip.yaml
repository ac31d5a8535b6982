format: 1
title: Personal injury protection
about: >
  PIP claims are trended one by one and then capped at the basic limit, so PIP losses arrive already trended
  for severity and are not developed. The trend for those claims mixes medical prices with income.
needs: [indication]

keys:
  pip_cost:
    label: PIP cost
    codes: {medical: Medical care, hospital: Hospital services, income: Income}

parameters:
  pip_series:
    label: Series behind the PIP trend
    key: [pip_cost]
    type: series
    values: {medical: cpi_medical, hospital: cpi_hospital, income: income}
  pip_medical_share:
    label: Medical share of PIP losses
    key: [class]
    unit: percent
    minimum: 0%
    maximum: 100%
    values: {ttt: 79%, ppt: 84%}
  pip_trend_after_cap:
    label: PIP trend left after capping
    about: It depends on the state's basic limit, and is needed only where PIP is reviewed.
    unit: percent a year
    minimum: -20%
    maximum: 30%
    required: no

add:
  values:
    coverage_components: {pip: [pip]}

replace:
  expected_ratios.annual_trend: pip_trend_after_cap if coverage == "pip" else combined_trend

exhibits:
  pip_trend:
    title: PIP severity trend
    about: The trend that each PIP claim has had, before it was capped, in the losses as they are supplied.
    rows:
      from: experience
      where: coverage == "pip"
    key: [class]
    columns:
      medical_change:
        label: Medical care
        formula: fitted_change(at(pip_series, pip_cost="medical"))
      hospital_change:
        label: Hospital services
        formula: fitted_change(at(pip_series, pip_cost="hospital"))
      medical_combined:
        label: Medical combined
        formula: (medical_change + hospital_change) / 2
        round: trend_places
        show: change 1
      income_change:
        label: Income
        formula: fitted_change(at(pip_series, pip_cost="income"))
      medical_share:
        label: Medical share
        formula: pip_medical_share
      trend:
        label: PIP trend
        formula: blend(medical_share, medical_combined, income_change)
        round: trend_places
        show: change 1
