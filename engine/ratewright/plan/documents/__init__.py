"""Plans the memorandum and the manual pages."""
