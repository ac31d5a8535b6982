format: 1
title: Autumn
rules: orchard/v1
parts: [crop]
