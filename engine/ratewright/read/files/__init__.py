"""Finds the file or sheet that holds a table, and reads it as rows of text."""
