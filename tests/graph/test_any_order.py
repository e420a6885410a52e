"""Whatever a person does at the desk, and in whatever order, the run stays whole."""

import random
from contextlib import suppress

import pytest
from internal.optim import Network
from internal.report import narrate
from loops import trajectory
from small_cases import small_case

from openpool.graph import Answer, InputError, Offer, Run, Settings
from openpool.report.summary import summary
from openpool.report.tables import TABLES


def any_answer(rng, result, provider):
    if rng.random() < 0.4:
        outcome = rng.choice(["not_eligible", "declined", "no_answer"])
        return Answer(provider=provider, outcome=outcome)
    needs = [result.request_to(provider).need, rng.choice(result.catalogue.commodities)]
    offers = [
        Offer(
            provider=provider,
            commodity=need,
            unit_price=rng.uniform(0, 1.5) * result.price(need),
            quantity=rng.uniform(0.5, 20),
        )
        for need in needs[: rng.choice([1, 2])]
    ]
    return Answer(provider=provider, outcome="quote", offers=offers)


def act(rng, run):
    result = run.result()
    asked = [*result.open_requests, *result.open_requests, *result.contacted]
    action = rng.choice(["answer"] * 4 + ["step"] * 3 + ["finish"] * 2 + ["undo", "drop", "budget"])
    if action == "answer" and asked:
        run.answer(any_answer(rng, result, rng.choice(asked)), correct=rng.random() < 0.5)
    elif action == "drop" and asked:
        run.withdraw(rng.choice(asked))
    elif action == "undo":
        run.undo()
    elif action == "budget":
        run.set_budget(result.contacts + rng.choice([0, 1, 5]))
    elif action == "finish":
        run.finish(settle=False)
    else:
        run.step()


@pytest.mark.parametrize("seed", range(4))
def test_any_sequence_of_desk_actions_leaves_a_sound_run(seed, tmp_path):
    rng, (case, _) = random.Random(seed), small_case(seed, providers=30)
    policy, wave = ("paper", "value")[seed % 2], 1 + seed % 3
    run = Run.start(case, Settings(method="exact", policy=policy, wave=wave), out=tmp_path)
    for turn in range(60):
        with suppress(InputError):
            act(rng, run)
        result = run.result()
        assert result.contacts + len(result.requests) <= result.settings.budget
        assert summary(result)
        if turn % 20 == 19:
            run.close()
            run = Run.open(tmp_path)
            assert trajectory(run.events) == trajectory(result.events)
    with run:
        result = run.finish()
    assert [c.number for c in result.contacted.values()] == list(range(1, result.contacts + 1))
    for bid in (*result.admitted_bids.values(), *result.held_bids.values()):
        quoted = result.contacted[bid.provider].answer.offers
        assert bid.unit_price in [offer.unit_price for offer in quoted]
    every_quote = [*result.admitted_bids.values(), *result.held_bids.values()]
    best = Network(case).coordinate(every_quote, "exact").cost
    assert result.final_cost == pytest.approx(best, rel=1e-6)
    assert all(narrate(event, result) for event in result.events)
    assert len(TABLES["contacts"](result).rows) == result.contacts
