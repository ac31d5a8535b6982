"""Values and columns of them: exact numbers, dates, text, and how each is read and shown."""
