"""Private coordination, from messages alone."""
