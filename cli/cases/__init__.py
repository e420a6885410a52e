"""The commands that prepare a case and its directory."""
