"""Turns a table's cells into checked values."""
