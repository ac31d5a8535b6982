# line 5: unknown version of the rules 'orchard/v9'
# Did you mean 'orchard/v1'?
format: 1
title: Autumn
rules: orchard/v9
parts: [crop]
