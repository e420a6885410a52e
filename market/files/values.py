"""One value as a person types it. Each parser raises ValueError with the cause and remedy."""

from .days import parse_day
from .numbers import parse_number
from .places import parse_location
from .words import parse_family, parse_quality

__all__ = ["parse_day", "parse_family", "parse_location", "parse_number", "parse_quality"]
