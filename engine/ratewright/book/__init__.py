"""Running rules over a book: a file of records too long to hold at once."""
