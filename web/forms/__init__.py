"""What each role may send, read into an action. Forms and JSON come through the same code."""
