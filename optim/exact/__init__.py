"""The exact benchmark: the one place where firm models are put together."""
