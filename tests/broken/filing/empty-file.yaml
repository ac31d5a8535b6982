# line 1: the file is empty
# Start it with the line `format: 1`.
