"""Saves edits into a filing, once it is sure that the file will say what the edits said."""
