"""The template environment of every HTML page. Whatever a template is given stays text."""

from contextlib import suppress
from pathlib import Path

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined, Template
from jinja2.bccache import Bucket

_FOLDER = Path(__file__).with_name("templates")


class _CompiledTemplates(FileSystemBytecodeCache):
    """Jinja keeps them in a private temporary folder. A page is made even if that fails."""

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


_ENVIRONMENT = Environment(
    loader=FileSystemLoader(_FOLDER),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
with suppress(OSError, RuntimeError):  # There is no such folder that only this user can write.
    _ENVIRONMENT.bytecode_cache = _CompiledTemplates()


def render_page(template: str | Template, **values: object) -> str:
    """Fills a template of report/templates, which should extend base.html.jinja."""
    return _ENVIRONMENT.get_template(template).render(values)


def templates_with(folder: Path) -> Environment:
    """For further templates in `folder`, which may extend those of the report."""
    return _ENVIRONMENT.overlay(loader=FileSystemLoader([folder, _FOLDER]))
