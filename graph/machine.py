"""The one outer loop: a LangGraph state machine over the six tools.

The state is the run: its inputs and its events. Each node calls one tool and adds that step's
event. A node whose step is not due adds nothing, and passes the turn on round the cycle. That is
how a run can be taken up at any point, although the graph has only the edges of the cycle.
"""

from collections import OrderedDict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any
from uuid import uuid4

from langgraph.graph import END, START, StateGraph
from langgraph.graph.state import CompiledStateGraph
from langgraph.runtime import Runtime
from langgraph.types import Checkpointer, interrupt

from ..examples import EXAMPLE
from ..market.errors import InputError
from ..runtime.config import Config, load_config, validated
from ..tools.agent_tools import TOOLS
from ..tools.desk import decisions
from ..tools.desk.answer_form import AnswerForm, read_answer
from ..tools.desk.call_sheet import call_sheet_json
from ..tools.loaded_run import LoadedRun
from ..tools.state.events import Event
from ..tools.state.inputs import Catalogue, Inputs, gather_inputs
from ..tools.state.messages import Answer
from ..tools.state.result import Result
from ..tools.state.settings import Settings
from .state import FIGURES, SETTINGS, RunInput, RunState

State = Mapping[str, Any]

# For each node: where it leads by default, and the due steps for which it leads elsewhere.
_EDGES: dict[str, tuple[str, dict[str | None, str]]] = {
    "coordinate": ("reprice", {}),
    "reprice": ("brief", dict.fromkeys(("admit", "coordinate", "reprice"), "admit")),
    "brief": ("retrieve", {None: END}),
    "retrieve": ("engage", {None: END}),
    "engage": ("admit", dict.fromkeys(("retrieve", "engage"), "retrieve")),
    "admit": ("coordinate", dict.fromkeys(("retrieve", "engage"), "retrieve")),
}
_NO_STEP_LIMIT = 10**9
"""The loop ends by itself, since each provider is contacted once and each admission saves money."""
_RUNS_KEPT = 4


@dataclass(frozen=True)
class GraphContext:
    """`Run` hands the graph the run that it has in memory. Other callers give no context."""

    run: LoadedRun | None = None


def build_graph(checkpointer: Checkpointer = None) -> CompiledStateGraph[Any, Any, Any, Any]:
    """The loop as a compiled graph. docs/graph.md describes its input, state and interrupt.

    Args:
        checkpointer: Any LangGraph checkpointer. A live case needs one to be answered, unless
            this graph is a subgraph of one that has it.
    """
    graph = StateGraph(RunState, context_schema=GraphContext, input_schema=RunInput)
    graph.add_node("load", _load).add_edge(START, "load").add_edge("load", "coordinate")
    for tool in TOOLS:
        graph.add_node(tool.name, _node(tool))
        usual, others = _EDGES[tool.name]
        if others:
            targets = list(dict.fromkeys((usual, *others.values())))
            graph.add_conditional_edges(tool.name, _router(usual, others), targets)
        else:
            graph.add_edge(tool.name, usual)
    compiled = graph.compile(checkpointer, name="openpool")
    return compiled.with_config(recursion_limit=_NO_STEP_LIMIT)


def result_of(state: State) -> Result:
    """The settled `Result` of a state of the graph, from which a report can be written.

    Args:
        state: What `invoke` returned, or the `values` of a checkpoint.
    """
    with _loaded(state, None) as run:
        result = run.result(run.snapshot())
        return replace(result, settlement=run.settle(result.progress))


def _router(usual: str, others: Mapping[str | None, str]) -> Callable[[Any], str]:
    return lambda state: others.get(state["next_step"], usual)


def _load(state: Any, runtime: Runtime[GraphContext]) -> dict[str, Any]:
    """Reads the case and its cards. On a thread that has a run, it applies changed settings."""
    given = {key: state[key] for key in SETTINGS if key in state}
    update: dict[str, Any] = {}
    if not state.get("inputs") and not (runtime.context and runtime.context.run):
        update["inputs"] = _first_inputs(state, given)
    state = {**state, **update}
    with _loaded(state, runtime.context) as run:
        progress = run.progress
        settings = progress.settings.changed(**given) if given else progress.settings
        if state.get("inputs") and state["inputs"]["named"] != str(state.get("case")):
            raise InputError("This thread holds a run of another case. Use a new thread_id.")
        if (settings.reader, settings.policy) != (
            progress.settings.reader,
            progress.settings.policy,
        ):
            raise InputError("A thread keeps its reader and its policy. Use a new thread_id.")
        changes = decisions.amended(progress, settings)
        return update | _update(state, run, changes, decisions.COORDINATOR)


def _first_inputs(state: State, given: Mapping[str, object]) -> dict[str, Any]:
    config = _config(state)
    inputs = gather_inputs(state.get("case") or EXAMPLE, None, config)[0]
    settings = config.table(Settings, "run").changed(**given).with_defaults(inputs.case.settings)
    run = LoadedRun(inputs, settings, config, bool(state.get("allow_python")))
    run.check(trust_policy=True)
    documents = {"inputs": inputs, "settings": settings, "catalogue": run.read_cards()}
    _in_memory[id := uuid4().hex] = run
    stored = {name: document.model_dump(mode="json") for name, document in documents.items()}
    return {"id": id, "named": str(state.get("case")), **stored}


def _node(tool: Any) -> Callable[..., dict[str, Any] | None]:
    def take_step(state: Any, runtime: Runtime[GraphContext]) -> dict[str, Any] | None:
        if state["next_step"] != tool.name:
            return None
        with _loaded(state, runtime.context) as run:
            arguments = {"case": run.inputs.source or run.inputs.case.name, "run": lambda: run}
            if tool.name == "engage" and run.inputs.offers is None:
                return _update(state, run, _ask_a_person(run), decisions.COORDINATOR)
            if tool.name == "engage":
                arguments["request"] = next(iter(run.progress.requests.values()))
            if runtime.context and runtime.context.run:
                # Nothing listens to a `Run`, and a tool call's checks cost more than most steps.
                return _update(state, run, [tool.func(**arguments)[1]], "openpool")
            number = str(len(run.progress.events))
            call = {"type": "tool_call", "id": number, "name": tool.name, "args": arguments}
            return _update(state, run, [tool.invoke(call).artifact], "openpool")

    return take_step


def _ask_a_person(run: LoadedRun) -> Sequence[Event]:
    """Interrupts with the call sheet, and again with the `error` for as long as a reply is bad."""
    result = run.result(run.progress)
    sheets = [call_sheet_json(request, result) for request in result.requests]
    question = {**sheets[0], "requests": sheets}
    while True:
        reply = interrupt(question)
        try:
            replies = reply if isinstance(reply, list | tuple) else [reply]
            answers = [_answer(each, result) for each in replies]
            if events := decisions.answered(run, answers, correct=False):
                return events
            raise InputError("That adds nothing new. Answer one of the open requests.")
        except InputError as error:
            question = question | {"error": str(error)}


def _answer(reply: object, result: Result) -> Answer:
    """A reply is an `Answer`, its JSON, or the flags of `resume` as a dictionary."""
    if isinstance(reply, Mapping) and not {"offers", "terms"} & reply.keys():
        return read_answer(AnswerForm.of(reply), result)
    return validated(Answer, reply, None)


def _update(state: State, run: LoadedRun, events: Sequence[Event], author: str) -> dict[str, Any]:
    """The new events, and those of the run's figures that they change."""
    update: dict[str, Any] = {"events": [run.add(e, author) for e in events]} if events else {}
    result = run.result(run.progress)
    figures = ((name, getattr(result, name)) for name in FIGURES)
    return update | {name: new for name, new in figures if name not in state or state[name] != new}


_in_memory: OrderedDict[str, LoadedRun] = OrderedDict()
"""The latest runs of this process, by id. One that is missing is loaded again from its state."""


@contextmanager
def _loaded(state: State, context: object) -> Iterator[LoadedRun]:
    """The run that `state` describes, for one caller at a time."""
    if isinstance(context, GraphContext) and context.run:
        context.run.follow(state["events"])
        yield context.run
        return
    stored = state["inputs"]
    run = _in_memory.pop(stored["id"], None) or LoadedRun(
        Inputs.model_validate(stored["inputs"]),
        Settings.model_validate(stored["settings"]),
        _config(state),
        bool(state.get("allow_python")),
        catalogue=Catalogue.model_validate(stored["catalogue"]),
    )
    try:
        run.follow(state["events"])
        yield run
    finally:
        _in_memory[stored["id"]] = run
        while len(_in_memory) > _RUNS_KEPT:
            _in_memory.popitem(last=False)[1].close()


def _config(state: State) -> Config:
    return load_config(state["config_file"]) if state.get("config_file") else Config()
