"""Builds the memorandum with its figures in place, and the checklist that points into the report."""
