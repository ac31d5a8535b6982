"""Files too long to read whole: books, and inputs of many records. They are read in blocks, through Arrow."""
