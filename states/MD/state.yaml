format: 1
name: Maryland

parameters:
  liability_system: tort
  home_region: 48  # Eastern
  no_fault_factor: {liability: 1.00, pip: 0.03, medical_payments: 0.15}

codes:
  territory_group:
    101-112: 101, 102 and 108 to 112

history:
  - id: CA-2017-BRLA1
    program: Basic limits loss costs
    effective: 2018-02-01
    indicated_change: 8.9%
    filed_change: 8.9%
    approved_change: 8.9%
  - id: CA-2018-BRLA1
    program: Basic limits loss costs
    effective: 2019-02-01
    indicated_change: 5.0%
    filed_change: 4.7%
    approved_change: 4.7%
  - id: CA-2019-BRLA1
    program: Basic limits loss costs
    effective: 2020-02-01
    indicated_change: 4.0%
    filed_change: 4.0%
    approved_change: 4.0%
