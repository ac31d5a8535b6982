"""Matches each input with the files and sheets that hold it."""
