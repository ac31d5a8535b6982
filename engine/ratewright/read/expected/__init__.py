"""Reads the files that say which figures are expected of a filing."""
