"""Contact policies: whom to call next, and for what."""
