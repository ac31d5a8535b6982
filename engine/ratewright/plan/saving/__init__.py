"""Writes typed edits into the YAML of a filing's own file."""
