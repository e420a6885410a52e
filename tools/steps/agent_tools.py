"""The six steps as langchain-core tools. The graph calls them, and so may a user's own agent.

Each takes the path of a case, and the quotes and contacts so far. It changes nothing, and answers
with plain JSON. Called with a tool call, it also gives the step's event as the message's artifact.
"""

from collections.abc import Callable, Sequence
from contextlib import closing
from functools import cache
from typing import Any, Literal, cast

from langchain_core.runnables import RunnableConfig
from langchain_core.tools import BaseTool
from pydantic import BaseModel, Field, create_model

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
}


class StepTool(BaseTool):
    """One step. With no run in memory, it first takes the steps that it needs.

    It has no `args_schema`, which langchain-core would inspect anew at every call.
    """

    step: Callable[..., Event]
    takes: tuple[str, ...]
    needs_plan: bool = True
    response_format: Literal["content", "content_and_artifact"] = "content_and_artifact"

    def get_input_schema(self, config: RunnableConfig | None = None) -> type[BaseModel]:
        return _schema(self.name, self.takes)

    def _run(self, run: Any = None, **arguments: Any) -> Any:
        """The graph gives `run`: a function that returns its workspace, which is not copied."""
        if callable(run):
            return self._reply(cast(Workspace, run()), arguments)
        given = dict(self.get_input_schema().model_validate(arguments))
        inputs = gather_inputs(given["case"], None, Config())[0]
        settings = (given["settings"] or Settings()).with_defaults(inputs.case.settings)
        admitted = given.get("admitted", ())
        held = given.get("held", ())
        with closing(Workspace(inputs, settings)) as workspace:
            for bid in (*admitted, *held):
                if not workspace.network.trades(bid):
                    raise not_traded(bid)
            workspace.add(CarriedOver(contacts=given.get("contacts", ()), admitted=admitted))
            if self.needs_plan:
                workspace.add(pricing.coordinate(workspace))
                workspace.add(search.brief(workspace))
            workspace.state.held |= {bid.id: bid for bid in held}
            return self._reply(workspace, given)

    def _reply(self, workspace: Workspace, given: dict[str, Any]) -> tuple[dict[str, Any], Event]:
        own = {name: given[name] for name in ("request", "answer") if name in given}
        event = self.step(workspace, **own)
        return _readable(event, workspace), event


@cache
def _schema(name: str, takes: tuple[str, ...]) -> type[BaseModel]:
    fields: Any = {each: _ARGUMENTS[each] for each in ("case", *takes, "settings")}
    return create_model(name, **fields)


TOOLS = (
    StepTool(
        name="coordinate",
        step=pricing.coordinate,
        takes=("admitted", "held"),
        description="Find the cheapest plan with the admitted quotes, and what is still short.",
        needs_plan=False,
    ),
    StepTool(
        name="reprice",
        step=pricing.reprice,
        takes=("admitted", "held"),
        description="Give each held quote's reduced cost. A negative one would save money.",
    ),
    StepTool(
        name="brief",
        step=search.brief,
        takes=("admitted", "contacts"),
        description="List what the pool still needs, the most urgent first, or say why to stop.",
    ),
    StepTool(
        name="retrieve",
        step=search.retrieve,
        takes=("admitted", "contacts"),
        description="Choose which providers to contact next, for what and why.",
    ),
    StepTool(
        name="engage",
        step=search.engage,
        takes=("request", "answer"),
        description="Turn a provider's answer into quotes. Without one, the hidden offers answer.",
        needs_plan=False,
    ),
    StepTool(
        name="admit",
        step=pricing.admit,
        takes=("held", "admitted"),
        description="Say whether the best of the held quotes is worth taking, after all its fees.",
    ),
)
_BY_NAME = {tool.name: tool for tool in TOOLS}


def take_due_step(workspace: Workspace) -> None:
    """Calls the tool of the step that is due, and adds its event to the run."""
    state = workspace.state
    name = str(state.next_step)
    arguments: dict[str, Any] = {"run": lambda: workspace}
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
