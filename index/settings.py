"""The [readers.NAME] and [index] tables of the settings file."""

from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field

from ..market.errors import InputError, Problem, suggest
from ..market.model import Frozen, Name, NonNegative
from ..runtime.config import DEFAULT_FILE, Config

OFFLINE = "offline"


def _web_address(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.port == 0:
        raise ValueError("must be an address that starts with http:// or https://")
    if parts.username or parts.password or parts.query:
        raise ValueError("must hold no login or query. Name a key's variable in api_key_env")
    return url.rstrip("/")


def _variable_name(name: str) -> str:
    # The message never repeats the value, which may be the key itself.
    if not (name.isascii() and name.isidentifier()):
        raise ValueError("must be the name of an environment variable, such as MY_KEY, not a key")
    return name


WebAddress = Annotated[str, AfterValidator(_web_address)]
VariableName = Annotated[str, AfterValidator(_variable_name)]
Seconds = Annotated[float, Field(gt=0, le=86_400)]


class OfflineSettings(Frozen):
    """A reader that works by rule. `vocabulary` names files of further words."""

    vocabulary: tuple[Name, ...] = ()


class ModelSettings(Frozen):
    """A language model on an OpenAI-compatible server. docs/readers.md explains each key."""

    base_url: WebAddress
    model: Name
    api_key_env: VariableName | None = None
    temperature: Annotated[float, Field(ge=0, le=2)] = 0.0
    reasoning_effort: Name | None = None
    max_tokens: Annotated[int, Field(ge=1)] = 1200
    concurrency: Annotated[int, Field(ge=1, le=256)] = 4
    timeout: Seconds = 120.0
    retries: Annotated[int, Field(ge=0, le=20)] = 2
    input_price: NonNegative | None = None
    output_price: NonNegative | None = None

    def cost(self, input_tokens: int, output_tokens: int) -> float | None:
        """Prices are per million tokens. With neither set, the cost is not known."""
        if self.input_price is None and self.output_price is None:
            return None
        paid = input_tokens * (self.input_price or 0) + output_tokens * (self.output_price or 0)
        return paid / 1e6


class StoreSettings(Frozen):
    """A Chroma server, the variable with its token or login, and the seconds for one request."""

    chroma_url: WebAddress | None = None
    api_key_env: VariableName | None = None
    timeout: Seconds = 30.0


def reader_names(config: Config) -> list[str]:
    """The built-in reader, and then those of the settings."""
    return list(dict.fromkeys([OFFLINE, *config.names("readers")]))


def reader_settings(name: str, config: Config) -> OfflineSettings | ModelSettings:
    """A table with a `vocabulary` is the offline reader with more words; any other is a model."""
    file = str(config.path or DEFAULT_FILE)
    if name not in reader_names(config):
        raise InputError(
            f"There is no reader named {name!r}. {suggest(name, reader_names(config))} "
            f"To add one, write a [readers.NAME] table in {file}."
        )
    table = config.tables.get("readers", {}).get(name, {})
    if not isinstance(table, dict):
        message = "must be a table of its own. Put the reader's settings under [readers.NAME]."
        raise InputError([Problem(message, file, column=f"readers.{name}")])
    if name == OFFLINE or "vocabulary" in table:
        return config.table(OfflineSettings, "readers", name)
    return config.table(ModelSettings, "readers", name)
