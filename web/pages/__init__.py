"""What each role is shown, as plain data. A template lays it out, and JSON gives it as it is."""
