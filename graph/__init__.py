"""The loop, and the public API to run, step, resume and fork it. docs/api.md describes it."""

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
