"""Reads YAML with the position of every value, and checks it against the schemas."""
