"""The six steps as langchain-core tools. The graph calls them, and so may a user's own agent.

Each takes the path of a case, and the quotes and contacts so far. It changes nothing, and answers
with plain JSON. Called with a tool call, it also gives the step's event as the message's artifact.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Annotated, Any, Literal

from langchain_core.tools import BaseTool, InjectedToolArg
from pydantic import Field, create_model

from ...market.bid import Bid
from ...runtime.config import Config
from ..state.events import CarriedOver, Coordinated, Event
from ..state.inputs import gather_inputs
from ..state.messages import Answer, Contact, Request, not_traded
from ..state.settings import Settings
from ..workspace import Workspace
from . import pricing, search

_ARGUMENTS: dict[str, tuple[Any, Any]] = {
    "case": (str, Field(description="The path of a case: its folder or its workbook.")),
    "admitted": (
        Sequence[Bid],
        Field((), description="The quotes that have been admitted so far."),
    ),
    "held": (
        Sequence[Bid],
        Field((), description="The quotes that are received, and not admitted."),
    ),
    "contacts": (
        Sequence[Contact],
        Field((), description="The contacts so far, with their answers."),
    ),
    "request": (Request, Field(description="One of the requests that `retrieve` chose.")),
    "answer": (Answer | None, Field(None, description="What was said. A simulation needs none.")),
    "settings": (
        Settings | None,
        Field(None, description="Any keys of [run], such as the method."),
    ),
    "run": (Annotated[Any, InjectedToolArg], None),
}
"""The graph gives `run`: a function that returns its `Workspace`, which knows all the others.

It is a function because langchain-core copies any data that a tool is given.
"""


class StepTool(BaseTool):
    """One step. With no run in memory, it first takes the steps that it needs."""

    step: Callable[..., Event]
    needs_plan: bool
    response_format: Literal["content", "content_and_artifact"] = "content_and_artifact"

    def _run(self, **arguments: Any) -> tuple[dict[str, Any], Event]:
        own = {name: arguments.pop(name) for name in ("request", "answer") if name in arguments}
        with self._workspace(**arguments) as workspace:
            event = self.step(workspace, **own)
            return _readable(event, workspace), event

    @contextmanager
    def _workspace(
        self,
        case: str,
        settings: Settings | None = None,
        run: Callable[[], Workspace] | None = None,
        admitted: Sequence[Bid] = (),
        held: Sequence[Bid] = (),
        contacts: Sequence[Contact] = (),
    ) -> Iterator[Workspace]:
        if run:
            yield run()
            return
        inputs = gather_inputs(case, None, Config())[0]
        settings = (settings or Settings()).with_defaults(inputs.case.settings)
        with closing(Workspace(inputs, settings)) as workspace:
            for bid in (*admitted, *held):
                if not workspace.network.trades(bid):
                    raise not_traded(bid)
            workspace.add(CarriedOver(contacts=tuple(contacts), admitted=tuple(admitted)))
            if self.needs_plan:
                workspace.add(pricing.coordinate(workspace))
                workspace.add(search.brief(workspace))
            workspace.state.held |= {bid.id: bid for bid in held}
            yield workspace


def _tool(
    step: Callable[..., Event], takes: Sequence[str], description: str, *, needs_plan: bool = True
) -> BaseTool:
    fields: Any = {name: _ARGUMENTS[name] for name in ("case", *takes, "settings", "run")}
    return StepTool(
        name=step.__name__,
        description=description,
        args_schema=create_model(step.__name__, **fields),
        step=step,
        needs_plan=needs_plan,
    )


TOOLS = (
    _tool(
        pricing.coordinate,
        ("admitted", "held"),
        "Find the cheapest plan for the firms and the admitted quotes, and what is still short.",
        needs_plan=False,
    ),
    _tool(
        pricing.reprice,
        ("admitted", "held"),
        "Give each held quote's reduced cost at the plan's prices. A negative one saves money.",
    ),
    _tool(
        search.brief,
        ("admitted", "contacts"),
        "List what the pool still needs, the most urgent first, or say why the search should stop.",
    ),
    _tool(
        search.retrieve,
        ("admitted", "contacts"),
        "Choose which providers to contact next, for what and why.",
    ),
    _tool(
        search.engage,
        ("request", "answer"),
        "Turn a provider's answer into quotes. Without one, the case's hidden offers answer.",
        needs_plan=False,
    ),
    _tool(
        pricing.admit,
        ("held", "admitted"),
        "Say whether the best of the held quotes is worth taking, after all its fees.",
    ),
)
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
