"""Shows results on a terminal, in CSV files and in data frames."""
