format: 1
name: Made-up place
