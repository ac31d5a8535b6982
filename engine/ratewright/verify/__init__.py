"""Comparing results with what is expected of them."""
