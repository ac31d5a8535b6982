"""Builds the sections of a report from a calculation."""
