"""The built-in reader: rules and a vocabulary, with no model."""
