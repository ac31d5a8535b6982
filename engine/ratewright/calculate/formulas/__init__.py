"""Evaluates a compiled formula on a whole column of rows at a time."""
