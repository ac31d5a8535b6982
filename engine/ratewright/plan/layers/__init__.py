"""Finds the files that make up a filing, and applies each one's changes to those beneath it."""
