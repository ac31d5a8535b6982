format: 1
title: Losses at each deductible
about: >
  A physical damage loss is restated at each deductible at or above its own. It says nothing about
  a lower deductible, because smaller losses were never claimed.
needs: [conventions]

keys:
  deductible: {label: Deductible, type: number, show: dollars, minimum: 0}
  loss: {label: Loss}

inputs:
  paid_losses:
    title: Physical damage losses, each after its own deductible
    key: [coverage, loss]
    columns:
      paid: {label: Paid, unit: dollars, minimum: 0}
      own_deductible: {label: Its own deductible, unit: dollars, minimum: 0}

parameters:
  deductibles:
    label: Deductibles to restate at
    key: [coverage, deductible]
    type: list
    values:
      otc: [250, 500, 1000]
      collision: [500, 1000, 2000]

exhibits:
  restated_losses:
    title: Each loss at each deductible
    role: working
    rows:
      from: [paid_losses, deductibles]
      where: deductible >= own_deductible
    key: [coverage, loss, deductible]
    columns:
      losses:
        label: Restated loss
        formula: max(0, paid_losses.paid + paid_losses.own_deductible - deductible)
        show: dollars

  deductible_losses:
    title: Losses and claims at each deductible
    about: A loss that a deductible removes entirely is no longer a claim.
    rows: restated_losses
    key: [coverage, deductible]
    columns:
      losses: {label: Losses, formula: sum(restated_losses.losses), show: dollars}
      claims:
        label: Claims
        formula: count(restated_losses, where=restated_losses.losses > 0)

checks:
  paid_losses_can_be_restated:
    title: Every loss is restated at some deductible.
    about: Add its coverage or a higher deductible to the parameter deductibles, or remove the loss.
    severity: warning
    rows: paid_losses
    key: [coverage, loss]
    holds: exists(restated_losses)
    message: "{coverage} loss {loss} is not used: no listed deductible is at or above its own."
