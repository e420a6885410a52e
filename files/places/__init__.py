"""The map: towns by name, and where they are."""
