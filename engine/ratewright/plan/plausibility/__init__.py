"""Plans the plausibility checks, which warn but never change a figure."""
