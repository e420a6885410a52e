"""Cases as files: reading, checking and writing them."""
