"""Where the tests' cases and cards are."""

import json
from pathlib import Path

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
CASES = DATA / "cases"
CARDS = DATA / "cards"
_OPTIMA = json.loads((CASES / "expected.json").read_text())
IN_FRACTIONS = {name: _OPTIMA.pop(name) for name in ("doors", "hauls", "venlo")}
"""The optima in fractions of a truck, which a written plan need not reach."""
EXPECTED = _OPTIMA
