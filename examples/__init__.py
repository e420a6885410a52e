"""The bundled cases: the examples by name, and the template that `openpool init` copies."""

from pathlib import Path

_FOLDER = Path(__file__).parent

EXAMPLES: dict[str, Path] = {
    "chicago": _FOLDER / "chicago-freeze",
    "hurricane": _FOLDER / "hurricane",
    "fire": _FOLDER / "fire",
}
EXAMPLE = EXAMPLES["chicago"]
"""The example that runs when no case is named."""
TEMPLATE = _FOLDER / "template"
