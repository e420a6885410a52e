"""The default policy: contact whoever is expected to save the most."""
