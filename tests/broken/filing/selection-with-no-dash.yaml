# line 8: 'selections' should be a list
# Start each entry with a dash: `- name: value`. Judgements that replace calculated cells.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
selections:
  cell: crop.takings
  value: 900
  reason: Hail.
