"""Resolving layers of YAML into one checked plan."""
