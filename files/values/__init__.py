"""What a cell or a typed word means."""
