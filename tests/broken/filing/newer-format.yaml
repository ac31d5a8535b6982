# line 3: unknown format 2
# This release reads format 1. Upgrade Ratewright if the file is newer.
format: 2
title: Autumn
rules: orchard/v1
parts: [crop]
