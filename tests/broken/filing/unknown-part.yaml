# line 6: orchard/v1 has no part 'crops'
# Did you mean 'crop'?
format: 1
title: Autumn
rules: orchard/v1
parts: [crops]
