"""The graph and its tools, as another LangGraph application would use them."""

import asyncio
import json
import runpy
import sqlite3
import subprocess
import sys
from typing import TypedDict

import pytest
from data import CASES, ROOT
from internal.tools import STEPS
from langgraph.checkpoint.memory import InMemorySaver
from langgraph.checkpoint.sqlite import SqliteSaver
from langgraph.graph import START, StateGraph
from langgraph.types import Command
from loops import copy_case, trajectory

from openpool.graph import TOOLS, InputError, Run, Settings, build_graph, machine, result_of, run

THREAD = {"configurable": {"thread_id": "one"}}
STAY = {"case": str(CASES / "stay"), "policy": "exhaustive"}


@pytest.fixture(params=["memory", "sqlite"])
def saver(request):
    if request.param == "memory":
        return InMemorySaver()
    return SqliteSaver(sqlite3.connect(":memory:", check_same_thread=False))


@pytest.fixture
def live(tmp_path):
    return {"case": str(copy_case("two-firms", tmp_path / "case", live=True)), "policy": "paper"}


def test_the_drawing_is_the_cycle_and_the_manual_shows_it():
    drawing = build_graph().get_graph()
    edges = {(edge.source, edge.target) for edge in drawing.edges}
    assert set(zip(STEPS, (*STEPS[1:], STEPS[0]), strict=True)) <= edges
    assert len(edges) == 13
    page = (ROOT / "docs" / "graph.md").read_text()
    lines = [line.strip() for line in drawing.draw_mermaid().splitlines() if "->" in line]
    assert [line for line in lines if line not in page] == []


def test_the_state_is_plain_json_and_ends_as_run_does():
    state, whole = build_graph().invoke(STAY), run(**STAY)
    assert json.loads(json.dumps(state))["final_cost"] == whole.final_cost == 2100
    assert trajectory(result_of(state).events) == trajectory(whole.events)
    assert result_of(state).independent_cost == 7200
    assert asyncio.run(build_graph().ainvoke(STAY))["admitted"] == ["P1"]


def test_it_replays_from_every_checkpoint_with_nothing_in_memory(saver):
    graph, start = build_graph(saver), {"case": str(CASES / "two-firms"), "policy": "paper"}
    whole = trajectory(result_of(graph.invoke(start, THREAD)).events)
    for checkpoint in list(graph.get_state_history(THREAD)):
        machine._in_memory.clear()
        state = graph.invoke(None, checkpoint.config)
        assert trajectory(result_of(state).events) == whole
        assert graph.get_state(THREAD).values["final_cost"] == 475


def test_a_live_contact_interrupts_and_a_replay_may_answer_otherwise(saver, live):
    graph = build_graph(saver)
    (asked,) = graph.invoke(live | {"budget": 1}, THREAD)["__interrupt__"]
    assert (asked.value["provider"], asked.value["highest_price"]) == ("P1", 30)
    before = list(graph.get_state_history(THREAD))[1].config
    (again,) = graph.invoke(Command(resume={"price": "cheap"}), THREAD)["__interrupt__"]
    assert "'cheap' is not a number" in again.value["error"]
    assert graph.invoke(Command(resume={"price": 8, "quantity": 20}), THREAD)["final_cost"] == 500

    graph.invoke(None, before)
    other = graph.invoke(Command(resume={"outcome": "declined"}), THREAD)
    assert (other["status"], other["final_cost"], other["quotes"]) == ("done", 940, 0)
    assert result_of(graph.get_state(THREAD).values).quotes == 0


def test_a_thread_goes_on_with_a_larger_budget_but_not_with_another_case(saver):
    graph = build_graph(saver)
    assert graph.invoke(STAY | {"budget": 0}, THREAD)["final_cost"] == 4140
    assert graph.invoke({"budget": "none"}, THREAD)["final_cost"] == 2100
    with pytest.raises(InputError, match="another case"):
        graph.invoke({"case": str(CASES / "two-firms")}, THREAD)


def test_as_a_subgraph_it_is_answered_through_its_parent(saver, live):
    class Outer(TypedDict):
        case: str
        policy: str
        budget: int
        final_cost: float

    outer = StateGraph(Outer).add_node("pool", build_graph()).add_edge(START, "pool").compile(saver)
    assert outer.invoke(live | {"budget": 1}, THREAD)["__interrupt__"][0].value["provider"] == "P1"
    assert outer.invoke(Command(resume={"price": 8, "quantity": 20}), THREAD)["final_cost"] == 500


def test_each_tool_gives_the_loops_event_from_json_alone():
    tools, case = {tool.name: tool for tool in TOOLS}, str(CASES / "stay")
    with Run.start(case, Settings(policy="exhaustive")) as whole:
        whole.finish()
        for number, event in enumerate(whole.events):
            then, tool = whole.result(number), tools[event.step]
            known = {
                "case": case,
                "settings": {"policy": "exhaustive"},
                "request": getattr(event, "request", None),
                "admitted": [*then.admitted_bids.values()],
                "held": [*then.held_bids.values()],
                "contacts": [*then.contacted.values()],
            }
            schema = tool.tool_call_schema.model_json_schema()["properties"]
            text = json.dumps({k: known[k] for k in schema if k in known}, default=as_json)
            call = {"type": "tool_call", "id": "1", "name": tool.name, "args": json.loads(text)}
            message = tool.invoke(call)
            assert json.loads(message.content)["kind"] == event.kind
            assert rounded(message.artifact) == rounded(event)
    assert {event.step for event in whole.events} == set(STEPS)


def rounded(event):
    text = event.model_dump_json(exclude={"author": True, "plan": {"seconds"}})
    return json.loads(text, parse_float=lambda digits: round(float(digits), 6))


def as_json(model):
    return model.model_dump(mode="json")


def test_langgraph_json_names_the_graph():
    (target,) = json.loads((ROOT / "langgraph.json").read_text())["graphs"].values()
    file, name = target.split(":")
    graph = runpy.run_path(str(ROOT / file))[name]
    assert {"case", "budget", "register"} <= graph.get_input_jsonschema()["properties"].keys()


def test_the_package_gives_its_main_names_and_loads_nothing_until_then(tmp_path):
    code = (
        "import sys, openpool; assert not {'numpy', 'pydantic'} & set(sys.modules);"
        "print(openpool.__version__); from openpool import Run, run"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, cwd=tmp_path
    )
    assert (done.returncode, done.stdout[0]) == (0, "0"), done.stderr
