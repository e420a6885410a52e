"""Where the tests' cases and cards are."""

import json
from pathlib import Path

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
CASES = DATA / "cases"
CARDS = DATA / "cards"
EXPECTED = json.loads((CASES / "expected.json").read_text())
