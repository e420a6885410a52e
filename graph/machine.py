"""The one outer loop: a LangGraph state machine over the six tools.

The state is the run: its inputs and its events. Each node calls one tool, adds that step's event,
and goes to the step that `State.next_step` says is due.
"""

from collections import OrderedDict
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import cache
from typing import Any
from uuid import uuid4

from langgraph.graph import END, START, StateGraph
from langgraph.graph.state import CompiledStateGraph
from langgraph.runtime import Runtime
from langgraph.types import Checkpointer, Command, Send, interrupt
from langsmith import tracing_context

from ..examples import EXAMPLE
from ..market.errors import InputError
from ..runtime.config import Config, load_config, validated
from ..tools.desk.action import Action
from ..tools.desk.actions import forms_json
from ..tools.desk.answers import Answers
from ..tools.desk.call_sheet import call_sheet_json
from ..tools.desk.calls import amended
from ..tools.state.events import COORDINATOR, STEPS
from ..tools.state.inputs import Catalogue, Inputs, gather_inputs
from ..tools.state.log import shared_length
from ..tools.state.messages import Answer
from ..tools.state.result import Result
from ..tools.state.settings import Settings
from ..tools.steps.agent_tools import take_due_step
from ..tools.workspace import Workspace
from .acting import carry_out, drop_expired
from .state import FIGURES, SETTINGS, RunInput, RunState

GraphState = Mapping[str, Any]

_DRAWN_BESIDE_THE_CYCLE = {
    "reprice": ("admit",),
    "brief": (END,),
    "retrieve": (END,),
    "engage": ("retrieve",),
    "admit": ("retrieve",),
}
"""The usual short cuts. They only make the drawing, and route nothing."""
_NO_STEP_LIMIT = 10**9
"""The loop ends by itself, since each provider is contacted once and each admission saves money."""
_RUNS_KEPT = 4


@dataclass(frozen=True)
class GraphContext:
    """`Run` hands the graph the run that it has in memory. Other callers give no context."""

    workspace: Workspace


def build_graph(checkpointer: Checkpointer = None) -> CompiledStateGraph[Any, Any, Any, Any]:
    """The loop as a compiled graph. docs/graph.md describes its input, state and interrupt.

    Args:
        checkpointer: Any LangGraph checkpointer. A live case needs one to be answered, unless
            this graph is a subgraph of one that has it.
    """
    graph = StateGraph(RunState, input_schema=RunInput)
    graph.add_conditional_edges(START, _entry, ["load"])
    graph.add_node("load", _load, destinations=(STEPS[0],))
    for step, following in zip(STEPS, (*STEPS[1:], STEPS[0]), strict=True):
        drawn = (following, *_DRAWN_BESIDE_THE_CYCLE.get(step, ()))
        graph.add_node(step, _step, destinations=drawn)
    compiled = graph.compile(checkpointer, name="openpool")
    return compiled.with_config(recursion_limit=_NO_STEP_LIMIT)


_graph = cache(build_graph)


def steps_of(workspace: Workspace) -> Generator[None, None, None]:
    """Streams the graph over a run in memory. Each item is one more step taken."""
    updates: Any = _graph().stream({}, context=GraphContext(workspace), stream_mode="updates")
    with closing(updates):
        while True:
            # A LANGSMITH_TRACING that is set for other work must not send a pool's data.
            with tracing_context(enabled=False):
                next(updates)
            yield


def result_of(state: GraphState) -> Result:
    """The settled `Result` of a state of the graph, from which a report can be written.

    Args:
        state: What `invoke` returned, or the `values` of a checkpoint.
    """
    with _workspace_of(state) as workspace:
        now = workspace.snapshot()
        return replace(workspace.result(now), settlement=workspace.settle(now))


def _entry(state: Any, runtime: Runtime[Any]) -> str | Send:
    """A run that is in memory has nothing to load, and enters at the step that is due."""
    return (
        _due_step(runtime.context.workspace)
        if isinstance(runtime.context, GraphContext)
        else "load"
    )


def _due_step(workspace: Workspace) -> str | Send:
    step = workspace.state.next_step
    return Send(step, {}) if step else END


def _load(state: Any) -> Command[Any]:
    """Reads the case and its cards. On a thread that has a run, it takes settings and actions."""
    given = {key: state[key] for key in SETTINGS if key in state}
    first = {} if state.get("inputs") else {"inputs": _first_inputs(state, given)}
    state = {**state, **first}
    if state["inputs"]["named"] != str(state.get("case")):
        raise InputError("This thread holds a run of another case. Use a new thread_id.")
    with _workspace_of(state) as workspace:
        before = workspace.state.settings
        settings = before.changed(**given)
        if (settings.reader, settings.policy) != (before.reader, before.policy):
            raise InputError("A thread keeps its reader and its policy. Use a new thread_id.")
        for event in amended(workspace.state, settings):
            workspace.add(event.model_copy(update={"author": COORDINATOR}))
        drop_expired(workspace)
        for action in state.get("actions") or ():
            carry_out(_action(action), workspace, COORDINATOR)
        return _onward(state, workspace, first | _after_actions(state, workspace))


def _first_inputs(state: GraphState, given: Mapping[str, object]) -> dict[str, Any]:
    config = _config(state)
    inputs = gather_inputs(
        state.get("case") or EXAMPLE, None, config, live=bool(state.get("live"))
    )[0]
    settings = config.table(Settings, "run").changed(**given).with_defaults(inputs.case.settings)
    workspace = Workspace(inputs, settings, config, bool(state.get("allow_python")))
    workspace.check(trust_policy=True)
    documents = {"inputs": inputs, "settings": settings, "catalogue": workspace.read_cards()}
    id = uuid4().hex
    _in_memory[id] = workspace
    stored = {name: document.model_dump(mode="json") for name, document in documents.items()}
    return {"id": id, "named": str(state.get("case")), **stored}


def _step(state: Any, runtime: Runtime[Any]) -> Command[Any]:
    if isinstance(
        runtime.context, GraphContext
    ):  # `Run` reads its own workspace, so no state is kept for it.
        take_due_step(runtime.context.workspace)
        return Command(goto=_due_step(runtime.context.workspace))
    with _workspace_of(state) as workspace:
        if workspace.status == "waiting":
            _ask_a_person(workspace)
            return _onward(state, workspace, _after_actions(state, workspace))
        take_due_step(workspace)
        return _onward(state, workspace, {"events": workspace.log[-1:]})


def _ask_a_person(workspace: Workspace) -> None:
    """Interrupts with the call sheet, and again with the `error` for as long as a reply is bad."""
    result = workspace.result()
    sheets = [call_sheet_json(request, result) for request in result.requests]
    question = {**sheets[0], "requests": sheets, "actions": forms_json()}
    before = workspace.log.copy()
    while True:
        reply = interrupt(question)
        try:
            for each in reply if isinstance(reply, list | tuple) else [reply]:
                carry_out(_action(each), workspace, COORDINATOR)
            if workspace.log != before:
                return
            raise InputError("That adds nothing new. Answer one of the open requests.")
        except InputError as error:
            workspace.follow(before)
            question = question | {"error": str(error)}


def _action(reply: object) -> Action | Mapping[str, Any]:
    """A reply is an action as a dictionary, an `Answer`, or its JSON."""
    if isinstance(reply, Mapping) and not {"offers", "terms"} & reply.keys():
        return reply
    return Answers(answers=(validated(Answer, reply, None),))


def _after_actions(state: GraphState, workspace: Workspace) -> dict[str, Any]:
    """The update for what people have done, which may have undone events or changed settings."""
    update: dict[str, Any] = {"actions": []} if state.get("actions") else {}
    known: Sequence[Any] = state["events"]
    shared = shared_length(known, workspace.log)
    if shared < max(len(known), len(workspace.log)):
        update["events"] = workspace.log[shared:] or [{"number": shared}]
    settings = workspace.state.settings.as_json()
    return update | {key: new for key, new in settings.items() if state.get(key, new) != new}


def _onward(state: GraphState, workspace: Workspace, update: dict[str, Any]) -> Command[Any]:
    """Adds the run's figures that have changed, and goes to the step that is due."""
    result = workspace.result()
    for name in FIGURES:
        figure = getattr(result, name)
        if name not in state or state[name] != figure:
            update[name] = figure
    return Command(update=update, goto=result.next_step or END)


_in_memory: OrderedDict[str, Workspace] = OrderedDict()
"""The latest runs of this process, by id. One that is missing is loaded again from its state."""


@contextmanager
def _workspace_of(state: GraphState) -> Iterator[Workspace]:
    """The run that `state` describes, for one caller at a time."""
    stored = state["inputs"]
    workspace = _in_memory.pop(stored["id"], None) or Workspace(
        Inputs.model_validate(stored["inputs"]),
        Settings.model_validate(stored["settings"]),
        _config(state),
        bool(state.get("allow_python")),
        catalogue=Catalogue.model_validate(stored["catalogue"]),
    )
    try:
        workspace.follow(state["events"])
        yield workspace
    finally:
        _in_memory[stored["id"]] = workspace
        while len(_in_memory) > _RUNS_KEPT:
            _in_memory.popitem(last=False)[1].close()


def _config(state: GraphState) -> Config:
    return load_config(state["config_file"]) if state.get("config_file") else Config()
