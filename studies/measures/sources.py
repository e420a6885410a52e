"""The code that a stored result rests on, so that an edit makes just those results stale."""

import inspect
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import NamedTuple

from ...index.matcher import Matcher
from ...runtime.config import Config
from ...runtime.storage import digest
from ...tools.policies.base import Policy
from ...tools.policies.outline import Outline
from ...tools.policies.registry import BUILT_IN, load_policy, policy_file
from . import variants
from .evidence import records_for
from .measure import LoadedEpisode

_ROOT = Path(__file__).parents[2]
_ENGINE_FOLDERS = ("market", "optim", "tools", "graph", "studies/testbed")
_ENGINE_PARTS = (Matcher, Outline, LoadedEpisode, records_for)
"""Each stands for its module, so that a move cannot drop one unnoticed."""


class OwnPolicy(NamedTuple):
    """A user's policy file, as text, so that it can travel to a worker on another machine."""

    source: str

    @classmethod
    def named(cls, name: str, config: Config) -> "OwnPolicy | None":
        """None for a built-in policy. A file that does not load is refused here, at once."""
        load_policy(name, config)
        file = policy_file(name, config)
        return file and cls(file.read_text(encoding="utf-8-sig"))

    def load(self) -> Policy:
        with TemporaryDirectory() as folder:
            file = Path(folder, "policy.py")
            file.write_text(self.source, encoding="utf-8")
            return load_policy(str(file), Config())


@cache
def engine_code() -> str:
    """A digest of the solvers, the loop, the matcher and the generator, but of no policy."""
    policies = Path(inspect.getfile(Policy)).parent
    files = [file for name in _ENGINE_FOLDERS for file in sorted((_ROOT / name).rglob("*.py"))]
    files = [file for file in files if not file.is_relative_to(policies)]
    files += [Path(inspect.getfile(part)) for part in _ENGINE_PARTS]
    return digest([file.read_bytes() for file in files])


@cache
def policy_code(name: str) -> str:
    """A digest of a built-in policy or a variant, and of the policy modules that it draws on."""
    package = Policy.__module__.rpartition(".")[0]
    found: list[ModuleType] = [
        sys.modules[BUILT_IN[name].__module__] if name in BUILT_IN else variants
    ]
    for module in found:
        for used in map(inspect.getmodule, vars(module).values()):
            if used and used.__name__.startswith(package) and used not in found:
                found.append(used)
    return digest(*map(inspect.getsource, found))
