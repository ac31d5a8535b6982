"""Reads tables of data, with the position of every cell."""
