"""Turns layers of YAML into one checked plan. Planning never calculates."""
