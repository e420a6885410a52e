"""The one outer loop: a LangGraph state machine over the six tools."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypedDict

from langchain_core.tools import BaseTool
from langgraph.graph import END, START, StateGraph
from langgraph.graph.state import CompiledStateGraph
from langgraph.runtime import Runtime
from langgraph.types import interrupt

from ..market.bid import Bid
from ..tools.events import STEPS, Event, Step
from ..tools.messages import Answer, Request
from ..tools.progress import Progress
from ..tools.steps import TOOLS
from ..tools.workspace import Workspace

_SUCCESSORS: dict[str, Sequence[str]] = {
    START: (*STEPS, END),
    "coordinate": ("reprice",),
    "reprice": ("admit", "brief", "coordinate", "reprice"),
    "brief": ("retrieve", "engage", END),
    "retrieve": ("engage", END),
    # A late or corrected answer can arrive at any point, so any step can follow it.
    "engage": STEPS,
    "admit": ("coordinate", "brief", "retrieve", "engage"),
}


class LoopState(TypedDict):
    """Saved at every step, so it holds only what routing needs. The journal holds the rest."""

    events: int
    coordinated: bool
    repriced: bool
    to_screen: bool
    briefed: bool
    open_requests: int
    stop_cause: str | None
    answer_in_hand: bool


@dataclass(frozen=True)
class LoopContext:
    workspace: Workspace
    progress: Progress
    record: Callable[[Event], None]
    """Makes an event durable, then applies it to `progress`."""


class LiveDesk:
    """A person answers: the engage node interrupts, and is resumed with their answer."""

    def answer(self, requests: Sequence[Request]) -> Answer:
        return Answer.model_validate_json(interrupt([request.provider for request in requests]))

    def withdrawals(self, admitted: Iterable[Bid]) -> tuple[Bid, ...]:
        """None unasked: a person records a withdrawal with `Run.withdraw`."""
        return ()


def state_of(progress: Progress, *, answer_in_hand: bool = False) -> LoopState:
    return {
        "events": len(progress.events),
        "coordinated": progress.coordinated,
        "repriced": progress.repriced,
        "to_screen": progress.to_screen,
        "briefed": progress.briefed,
        "open_requests": len(progress.requests),
        "stop_cause": progress.stop_cause,
        "answer_in_hand": answer_in_hand,
    }


def next_step(state: LoopState) -> Step | None:
    """Algorithm 1 as an order of precedence: fresh prices, then held bids, then new contacts."""
    if state["answer_in_hand"]:
        return "engage"
    if not state["coordinated"]:
        return "coordinate"
    if not state["repriced"]:
        return "reprice"
    if state["to_screen"]:
        return "admit"
    if state["stop_cause"]:
        return None
    if not state["briefed"]:
        return "brief"
    return "engage" if state["open_requests"] else "retrieve"


def _route(state: LoopState) -> str:
    return next_step(state) or END


def _node(tool: BaseTool) -> Callable[..., LoopState]:
    def call_tool(state: LoopState, runtime: Runtime[LoopContext]) -> LoopState:
        context = runtime.context
        context.record(tool.invoke({"workspace": context.workspace, "progress": context.progress}))
        return state_of(context.progress)

    return call_tool


@cache
def loop() -> CompiledStateGraph[LoopState, LoopContext, Any, Any]:
    graph = StateGraph(LoopState, context_schema=LoopContext)
    for tool in TOOLS:
        graph.add_node(tool.name, _node(tool))
    for source, successors in _SUCCESSORS.items():
        graph.add_conditional_edges(source, _route, list(successors))
    return graph.compile()
