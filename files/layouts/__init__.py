"""Where a table's rows and columns are, however it is laid out."""
