"""The loop, and the public API to run, step, resume and fork it. docs/api.md describes it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..files.case import load_case
    from ..market.bid import Bid, Offer
    from ..market.case import Case
    from ..market.commodity import Commodity
    from ..market.errors import InputError, OpenpoolError
    from ..market.provider import Provider
    from ..market.terms import Terms
    from ..runtime.config import load_config
    from ..tools.policies.base import Choice, Policy, View
    from ..tools.state.messages import Answer
    from ..tools.state.result import Result
    from ..tools.state.settings import Settings
    from ..tools.state.wants import Want
    from ..tools.steps.agent_tools import TOOLS
    from .machine import build_graph, result_of
    from .runs import Run, run

__all__ = [
    "TOOLS",
    "Answer",
    "Bid",
    "Case",
    "Choice",
    "Commodity",
    "InputError",
    "Offer",
    "OpenpoolError",
    "Policy",
    "Provider",
    "Result",
    "Run",
    "Settings",
    "Terms",
    "View",
    "Want",
    "build_graph",
    "load_case",
    "load_config",
    "result_of",
    "run",
]

_MODULES = (
    "..files.case",
    "..market.bid",
    "..market.case",
    "..market.commodity",
    "..market.errors",
    "..market.provider",
    "..market.terms",
    "..runtime.config",
    "..tools.policies.base",
    "..tools.state.messages",
    "..tools.state.result",
    "..tools.state.settings",
    "..tools.state.wants",
    "..tools.steps.agent_tools",
    ".machine",
    ".runs",
)


def __getattr__(name: str) -> Any:
    """The names are loaded on first use, so that reading a journal needs no solver or LangGraph."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    modules = (import_module(module, __name__) for module in _MODULES)
    return next(getattr(module, name) for module in modules if hasattr(module, name))


def __dir__() -> list[str]:
    return __all__
