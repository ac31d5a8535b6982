"""Reading files, with the position of everything in them."""
