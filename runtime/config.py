"""The settings file, `openpool.toml`. Each part of the product validates its own table."""

import os
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from platformdirs import user_cache_path
from pydantic import BaseModel, ValidationError

from ..market.errors import InputError, Problem, suggest

DEFAULT_FILE = "openpool.toml"
TABLES = ("run", "readers", "index", "remote", "policies", "files", "writer", "web", "mail")

Model = TypeVar("Model", bound=BaseModel)


@dataclass(frozen=True)
class Config:
    """The settings file as read, with no table validated yet.

    Attributes:
        tables: Each table's keys and values, by its name.
        path: The file, or None if there is none.
    """

    tables: dict[str, dict[str, Any]] = field(default_factory=dict)
    path: Path | None = None

    def table(self, model: type[Model], *keys: str) -> Model:
        """The table at `keys`, such as ("readers", "local"), or the model's defaults."""
        values: Any = self.tables
        for key in keys:
            values = values.get(key, {})
        return validated(model, values, str(self.path or DEFAULT_FILE), *keys)

    def names(self, table: str) -> list[str]:
        """The keys of a table, such as the readers in `readers`."""
        return list(self.tables.get(table, {}))

    def resolve(self, path: str | Path) -> Path:
        """A path in the file is relative to the file."""
        return (self.path.parent if self.path else Path.cwd()) / Path(path).expanduser()


def load_config(path: str | Path | None = None) -> Config:
    """Reads `path`, or else `openpool.toml` in the working folder if there is one."""
    file = Path(path or DEFAULT_FILE)
    if path is None and not file.exists():
        return Config()
    try:
        tables = tomllib.loads(file.read_text(encoding="utf-8-sig"))
    except OSError as error:
        message = f"cannot be read ({error.strerror}). Check the path."
        raise InputError([Problem(message, str(file))]) from None
    except (tomllib.TOMLDecodeError, UnicodeDecodeError, RecursionError) as error:
        message = f"is not valid TOML in UTF-8: {error}. Correct it and try again."
        raise InputError([Problem(message, str(file))]) from None
    problems = [
        Problem(f"is not a table of settings. {suggest(name, TABLES)}", str(file), column=name)
        if name not in TABLES
        else Problem(f"must be a table. Write it as [{name}].", str(file), column=name)
        for name, table in tables.items()
        if name not in TABLES or not isinstance(table, dict)
    ]
    if problems:
        raise InputError(problems)
    return Config(tables, file.resolve())


def validated(model: type[Model], values: object, source: str | None, *keys: str) -> Model:
    """Validates settings, and turns each fault into a problem that names its key."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        problems = []
        for fault in error.errors():
            message = fault["msg"].removeprefix("Value error, ").rstrip(".") + "."
            if fault["type"] == "extra_forbidden":
                known = (field.alias or name for name, field in model.model_fields.items())
                message = f"is not known here. {suggest(str(fault['loc'][-1]), known)}"
            key = ".".join(map(str, (*keys, *fault["loc"])))
            problems.append(Problem(message, source, column=key))
        raise InputError(problems) from None


def cache_folder() -> Path:
    """Where readings and the index are kept: $OPENPOOL_CACHE, or the user's cache folder."""
    return Path(os.environ.get("OPENPOOL_CACHE") or user_cache_path("openpool"))
