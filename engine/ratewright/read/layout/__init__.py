"""Finds a table on its sheet: its header, its columns, its body and the notes around it."""
