# line 8: a tab, which YAML does not allow here
# Indent with spaces.
format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
parameters:
	waste: 5%
