"""The formula language: its syntax, its checked form and its functions."""
