format: 1
name: South Carolina

parameters:
  home_region: 47  # Southeast
  state_base_factor: {otc: 1.097}  # the state mandates full glass coverage
