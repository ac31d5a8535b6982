# line 7: 'aproved' is not a choice for 'status'
# Did you mean 'approved'?
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
status: aproved
