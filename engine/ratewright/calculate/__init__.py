"""Calculating a plan against its data."""
