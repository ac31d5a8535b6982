"""Guesses what a user's table or name means, and offers the YAML that would say so."""
