"""One suite of actions, through each interface. All must end in the same result, worked by hand."""

import asyncio
from pathlib import Path

import pytest
from keyboard import using
from langgraph.checkpoint.memory import InMemorySaver
from langgraph.types import Command
from loops import copy_case
from served_runs import Forms, served

from openpool.graph import InputError, Run, Settings, build_graph, result_of
from openpool.report.tables import TABLES

SUITE = [
    ({"do": "answer", "price": "8", "quantity": "20", "fixed_fee": "$10"}, ["a"]),
    ({"do": "answer", "add": True, "price": "63/week", "quantity": "5", "block_days": "1"}, ["+"]),
    ({"do": "call", "call": "Crown"}, ["t"]),
    ({"do": "answer", "outcome": "declined"}, ["a"]),
    ({"do": "undo"}, ["u"]),
    ({"do": "answer", "outcome": "not_eligible", "note": "full"}, ["a"]),
    ({"do": "book", "book": "P1#1"}, ["k", "enter"]),
    ({"do": "book", "book": "P1#2"}, ["k", "enter"]),
    ({"do": "short", "short": "P1#1", "quantity": "15"}, ["6", "end", "w"]),
    ({"do": "extend", "extend": "P1#2", "until": "2027-01-12"}, ["-", "end", "l"]),
    ({"do": "release", "release": "P1#2"}, ["z", "end", "enter"]),
    ({"do": "cancel", "cancel": "P1#2"}, ["6", "home", "w"]),
    ({"do": "revise", "without": "South"}, ["n"]),
    ({"do": "revise", "rejoin": "South"}, ["n"]),
    ({"do": "budget", "budget": "2"}, ["b"]),
    ({"do": "today", "today": "12 Jan"}, ["d"]),
    ({"do": "short", "short": "P1#1", "quantity": "10", "day": "11 Jan"}, ["-", "home", "w"]),
    ({"do": "confirm", "confirm": "all"}, ["v"]),
    ({"do": "adjust", "adjust": "P1#1", "amount": "25", "note": "Wrapping"}, ["-", "home", "j"]),
]
"""Each action, and the keys that open its dialog."""
COST = 940 - 10 * (30 - 8) + 10 + 25
"""The pool alone costs 940. P1 brings 10 units at 8 in place of 30, for a fee of 10 and 25 more."""
THREAD = {"configurable": {"thread_id": "one"}}


@pytest.fixture
def case(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return copy_case("two-firms", tmp_path / "case", live=True)


def by_api(case, _=None):
    with Run.start(case, Settings(policy="paper")) as run:
        for action, _ in SUITE:
            run.finish(settle=False)
            run.apply(action)
        return run.finish()


def by_command_line(case, cli):
    cli("run", case, "--out", "run", "--policy", "paper")
    for action, _ in SUITE:
        fields = {name: value for name, value in action.items() if name != "do"} or {"undo": True}
        flags = [
            f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
            for name, value in fields.items()
        ]
        done = cli("resume", "run", *flags)
        assert done.exit_code in (0, 3), done.stderr
    with Run.open("run") as run:
        return run.result(settle=True)


def by_graph(case, _):
    graph = build_graph(InMemorySaver())
    graph.invoke({"case": str(case), "policy": "paper", "budget": 40}, THREAD)
    for action, _ in SUITE:
        is_waiting = graph.get_state(THREAD).interrupts
        state = graph.invoke(
            Command(resume=action) if is_waiting else {"actions": [action]}, THREAD
        )
        assert not any("error" in asked.value for asked in state.get("__interrupt__", ()))
    return result_of(graph.get_state(THREAD).values)


def by_terminal_app(case, _):
    async def press_keys():
        async with using(case, policy="paper") as user:
            for action, keys in SUITE:
                await user.press(*keys)
                asked = user.app.screen.fields
                await user.submit(**{name: action[name] for name in asked if name in action})
                await user.press("1")
            return user.app.session.current.run.result(settle=True)

    return asyncio.run(press_keys())


def by_link(case, send):
    with Run.start(case, Settings(policy="paper"), out="run") as run:
        run.finish()
    with served(Path("run")) as web:
        for action, _ in SUITE:
            send(web, action)
        return web.settled()


def by_forms(case, _):
    def fill_in(web, action):
        """In a form of the desk's pages that has all its fields."""
        forms = Forms("".join(web.pages("coordinator"))).found
        fitting = (f for f in forms if f["do"] == action["do"] and f.keys() >= action.keys())
        form = max(fitting, key=len)
        typed = {name: "yes" if value is True else value for name, value in action.items()}
        assert web.post("coordinator", form | typed).is_redirect
        web.settled()

    return by_link(case, fill_in)


def by_json(case, _):
    def post(web, action):
        assert (
            web.data("coordinator")["actions"][action["do"]]["properties"].keys() >= action.keys()
        )
        web.do("coordinator", action["do"], **action)

    return by_link(case, post)


@pytest.mark.parametrize(
    "interface", [by_command_line, by_graph, by_terminal_app, by_forms, by_json]
)
def test_the_suite_ends_alike_in_every_interface(interface, case, cli):
    result = interface(case, cli)
    expected = by_api(case)
    assert (result.final_cost, result.status) == (pytest.approx(COST), "done")
    assert [event.kind for event in result.events] == [event.kind for event in expected.events]
    for name, table in TABLES.items():
        assert table(result).records() == table(expected).records(), name


def test_an_action_with_a_key_counts_once(case):
    with Run.start(case, Settings(policy="paper")) as run:
        for _ in range(2):
            run.finish(settle=False)
            run.apply({"do": "answer", "outcome": "declined", "key": "call 1", "author": "Ann"})
        assert [event.author for event in run.events if event.kind == "engaged"] == ["Ann"]


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        ({"do": "buy"}, "do: 'buy' is not known"),
        ({"do": "answer", "prise": 8}, "prise: is not known here. Did you mean 'price'"),
        ({"do": "short", "short": "P1"}, "quantity: is missing"),
        ({"do": "answer", "price": [8, 9], "quantity": 1}, "price: takes one value"),
    ],
)
def test_a_faulty_action_names_its_field(case, action, cause):
    with Run.start(case) as run:
        before = run.finish(settle=False).events
        with pytest.raises(InputError, match=cause):
            run.apply(action)
        assert list(run.events) == before


def test_every_visit_to_a_node_takes_a_step():
    updates = list(build_graph().stream({"budget": 3}))
    assert next(iter(updates[0])) == "load"
    assert len(updates) > 12
    assert all(len(changes["events"]) == 1 for each in updates[1:] for changes in each.values())
