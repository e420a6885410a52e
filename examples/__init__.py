"""The bundled cases: the example, and the template that `openpool init` copies."""

from pathlib import Path

EXAMPLE = Path(__file__).parent / "chicago-freeze"
TEMPLATE = Path(__file__).parent / "template"
