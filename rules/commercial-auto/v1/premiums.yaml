format: 1
title: Rating a book at a company's rates
about: The company's rate takes the place of the loss cost, and any expense constant is added to the annual amount.
needs: [adoption, book-totals]
checked_with: [zone-rates, zone-rating]

add:
  columns:
    vehicle_amounts:
      rate:
        before: annual
        label: Rate
        formula: blank if is_blank(loss_cost) else rates.rate
        show: dollars
      present_rate:
        before: present_annual
        label: Present rate
        formula: blank if is_blank(loss_cost) else rates.present_rate
        show: dollars

replace:
  vehicle_amounts.annual: rate * factor + multipliers.expense_constant
  vehicle_amounts.present_annual: present_rate * present_factor + multipliers.present_constant
