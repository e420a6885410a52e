"""The six steps as langchain-core tools. The graph calls them, and so may a user's own agent.

Each takes the path of a case, and the quotes and contacts so far. It changes nothing, and answers
with plain JSON. Called with a tool call, it also gives the step's event as the message's artifact.
"""

from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial
from typing import Annotated, Any

from langchain_core.tools import BaseTool, InjectedToolArg, tool

from ...market.bid import Bid
from ...runtime.config import Config
from ..state.events import CarriedOver, Coordinated, Event
from ..state.inputs import gather_inputs
from ..state.messages import Answer, Contact, Request, not_traded
from ..state.settings import Settings
from ..workspace import Workspace
from . import pricing, search

CasePath = Annotated[str, "The path of a case: its folder or its workbook."]
Admitted = Annotated[Sequence[Bid], "The quotes that the pool has admitted so far."]
Held = Annotated[Sequence[Bid], "The quotes that have been received, and not admitted."]
Contacts = Annotated[Sequence[Contact], "The contacts that have been made, with their answers."]
RunSettings = Annotated[Settings | None, "Any keys of [run], such as the method or the policy."]
InMemory = Annotated[Any, InjectedToolArg]
"""From the graph: a function that returns its `Workspace`, which knows all the other arguments.

It is a function because langchain-core copies any data that a tool is given.
"""

Reply = tuple[dict[str, Any], Event]
_step_tool = tool(response_format="content_and_artifact")


@_step_tool
def coordinate(
    case: CasePath,
    admitted: Admitted = (),
    held: Held = (),
    settings: RunSettings = None,
    run: InMemory = None,
) -> Reply:
    """Find the cheapest plan for the firms and the admitted quotes, and what is still short."""
    return _take(pricing.coordinate, run, case, settings, admitted, held, needs_plan=False)


@_step_tool
def reprice(
    case: CasePath,
    admitted: Admitted = (),
    held: Held = (),
    settings: RunSettings = None,
    run: InMemory = None,
) -> Reply:
    """Give each held quote's reduced cost at the plan's prices. A negative one would save money."""
    return _take(pricing.reprice, run, case, settings, admitted, held)


@_step_tool
def brief(
    case: CasePath,
    admitted: Admitted = (),
    contacts: Contacts = (),
    settings: RunSettings = None,
    run: InMemory = None,
) -> Reply:
    """List what the pool still needs, the most urgent first, or say why the search should stop."""
    return _take(search.brief, run, case, settings, admitted, contacts=contacts)


@_step_tool
def retrieve(
    case: CasePath,
    admitted: Admitted = (),
    contacts: Contacts = (),
    settings: RunSettings = None,
    run: InMemory = None,
) -> Reply:
    """Choose which providers to contact next, for what and why."""
    return _take(search.retrieve, run, case, settings, admitted, contacts=contacts)


@_step_tool
def engage(
    case: CasePath,
    request: Annotated[Request, "One of the requests that `retrieve` chose."],
    answer: Annotated[Answer | None, "What the provider said. A simulation needs none."] = None,
    settings: RunSettings = None,
    run: InMemory = None,
) -> Reply:
    """Turn a provider's answer into quotes. Without one, the case's hidden offers answer."""
    step = partial(search.engage, request=request, answer=answer)
    return _take(step, run, case, settings, needs_plan=False)


@_step_tool
def admit(
    case: CasePath,
    held: Held = (),
    admitted: Admitted = (),
    settings: RunSettings = None,
    run: InMemory = None,
) -> Reply:
    """Say whether the best of the held quotes is worth taking, after all its fees."""
    return _take(pricing.admit, run, case, settings, admitted, held)


TOOLS: tuple[BaseTool, ...] = (coordinate, reprice, brief, retrieve, engage, admit)
_BY_NAME = {tool.name: tool for tool in TOOLS}


def take_due_step(workspace: Workspace) -> None:
    """Calls the tool of the step that is due, and adds its event to the run."""
    state = workspace.state
    name = str(state.next_step)
    arguments: dict[str, Any] = {"case": workspace.inputs.case.name, "run": lambda: workspace}
    if name == "engage":
        arguments["request"] = next(iter(state.requests.values()))
    call = {"type": "tool_call", "id": str(len(state.events)), "name": name, "args": arguments}
    workspace.add(_BY_NAME[name].invoke(call).artifact)


def _take(
    step: Callable[[Workspace], Event],
    in_memory: Callable[[], Workspace] | None,
    case: str,
    settings: Settings | None,
    admitted: Sequence[Bid] = (),
    held: Sequence[Bid] = (),
    contacts: Sequence[Contact] = (),
    needs_plan: bool = True,
) -> Reply:
    """Takes one step. Without a run in memory, it first takes the steps that this one needs."""
    if in_memory:
        workspace = in_memory()
        event = step(workspace)
        return _readable(event, workspace), event
    inputs = gather_inputs(case, None, Config())[0]
    settings = (settings or Settings()).with_defaults(inputs.case.settings)
    with closing(Workspace(inputs, settings)) as workspace:
        for bid in (*admitted, *held):
            if not workspace.network.trades(bid):
                raise not_traded(bid)
        workspace.add(CarriedOver(contacts=tuple(contacts), admitted=tuple(admitted)))
        if needs_plan:
            workspace.add(pricing.coordinate(workspace))
            workspace.add(search.brief(workspace))
        workspace.state.held |= {bid.id: bid for bid in held}
        return _take(step, lambda: workspace, case, settings)


def _readable(event: Event, workspace: Workspace) -> dict[str, Any]:
    if not isinstance(event, Coordinated):
        return event.model_dump(mode="json", exclude={"author"})
    plan = event.plan
    commodities = workspace.network.commodities
    return {
        **event.model_dump(include={"kind", "taken", "displaced"}),
        **plan.model_dump(include={"method", "status", "cost", "lower_bound", "uptake"}),
        "shortages": [
            commodity.columns() | {"gap": gap, "price": price}
            for commodity, gap, price in zip(
                commodities, plan.search_gaps, plan.prices, strict=True
            )
            if gap > 0
        ],
    }
