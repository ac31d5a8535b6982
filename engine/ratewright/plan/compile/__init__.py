"""Checks the names and types in each formula, and turns it into a syntax tree."""
