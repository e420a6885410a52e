"""Answers as people give them: ranges of days, terms, and files with several quotes."""

from datetime import date

import pytest
from data import DATA

from openpool.graph import InputError, Run, Settings, Terms

FILES = DATA / "layouts" / "answers-file"
MONDAY, TUESDAY = date(2027, 1, 11), date(2027, 1, 12)


@pytest.fixture(scope="module")
def waiting(tmp_path_factory):
    """A live run that has asked P1 for Monday, and two others."""
    settings = Settings(wave=3, method="exact", policy="paper")
    with Run.start(FILES / "case", settings, out=tmp_path_factory.mktemp("run") / "run") as run:
        run.finish()
        yield run


def quote(waiting, **typed):
    with waiting.fork() as run:
        run.finish(settle=False)
        said = {"do": "answer", "provider": "P1", "price": "9", "quantity": "100"} | typed
        return run.apply(said).recorded[0].answer


def from_file(file, waiting):
    with waiting.fork() as run:
        run.finish(settle=False)
        return run.apply({"do": "answers", "answers": file})


def answers(file, waiting):
    return [event.answer for event in from_file(file, waiting).recorded]


@pytest.mark.parametrize(
    ("typed", "days", "terms"),
    [
        ({}, [1], None),
        ({"days": ("11 Jan", "12 Jan")}, [1, 1], None),
        ({"days": ("11 Jan to 20 Jan",)}, [10], None),
        ({"days": ("all",)}, [2], None),
        ({"days": ("11 Jan", "12 Jan"), "lot": "26"}, [2], Terms(lot=26)),
        ({"price": "$18/month"}, [2], Terms(per="month")),
        (
            {"per": "weekly", "block_days": "14", "move_fee": "3"},
            [2],
            Terms(per="week", block_days=14, move_fee=3),
        ),
    ],
)
def test_the_days_and_terms_of_a_quote(waiting, typed, days, terms):
    answer = quote(waiting, **typed)
    assert ([len(offer.days) for offer in answer.offers], answer.terms) == (days, terms)
    assert answer.offers[0].commodity.day == MONDAY


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"price": "18/month", "per": "week"}, "the price is per month"),
        ({"price": "18/sq ft/month"}, "sq ft"),
        ({"lot": "150"}, "lot: makes the smallest order"),
        ({"block_days": "1.5"}, "not a whole number"),
        ({"days": ("1 Feb to 9 Feb",)}, "The nearest is 2027-01-12"),
    ],
)
def test_a_quote_that_cannot_be(waiting, typed, cause):
    with pytest.raises(InputError, match=cause):
        quote(waiting, **typed)


@pytest.mark.parametrize(
    ("name", "clean"),
    [
        ("yield-sign", "clean-yield"),
        ("yield-heading", "clean-yield"),
        ("unit-price", "clean-price"),
    ],
)
def test_an_answers_file_is_read_like_any_table(waiting, name, clean):
    assert answers(FILES / f"{name}.csv", waiting) == answers(FILES / f"{clean}.csv", waiting)


def test_two_rows_are_one_answer_with_two_quotes(waiting):
    (answer,) = answers(FILES / "two-prices.csv", waiting)
    assert [(o.days, o.unit_price) for o in answer.offers] == [((MONDAY,), 9), ((TUESDAY,), 11)]


def test_each_of_several_quotes_has_its_own_terms(waiting, tmp_path):
    file = tmp_path / "calls, Monday.csv"
    file.write_text(
        "Provider;Price;Qty;From;To;Fixed fee\n"
        "P1;18/month;100;11/01;20/01;50\nP1;4,5;9;12/01;12/01;\n"
    )
    (answer,) = answers(file, waiting)
    assert answer.terms is None
    assert [(len(o.days), o.unit_price, o.terms) for o in answer.offers] == [
        (10, 18, Terms(per="month", fixed_fee=50)),
        (1, 4.5, None),
    ]


def test_a_quote_and_a_refusal_are_not_one_answer(waiting, tmp_path):
    (file := tmp_path / "a.csv").write_text(
        "provider,outcome,price,quantity\nP1,,9,1\nP1,declined,,\n"
    )
    with pytest.raises(InputError, match="row 3: P1 has answered in an earlier row"):
        answers(file, waiting)


@pytest.mark.parametrize(
    "text",
    [
        "All prices are per week\nVendor,Price,Qty\nP1,9,100",
        "Per: week\nprovider,price,quantity\nP1,9,100\nTotal,,100\n* called by Jo",
        "Calls - 12 Jan\nprovider,price,quantity\nP1,9/week,100",
    ],
)
def test_answers_take_the_layouts_of_any_table(waiting, tmp_path, text):
    (file := tmp_path / "a.csv").write_text(text)
    assert answers(file, waiting) == [quote(waiting, per="week")]


def test_an_answer_with_days_across_pays_its_fee_once(waiting, tmp_path):
    (file := tmp_path / "a.csv").write_text(
        "provider,outcome,price,fixed fee,11 Jan,12 Jan\nP1,,9,50,100,100\nP2,declined,,,,"
    )
    quoted, declined = answers(file, waiting)
    assert quoted == quote(waiting, fixed_fee="50", days=("11-12 Jan",))
    assert declined.outcome == "declined"


@pytest.mark.parametrize("heading", ["Quantity (trucks),price", "quantity,Price per truck"])
def test_an_answer_is_counted_in_the_unit_that_was_asked_for(waiting, tmp_path, heading):
    (file := tmp_path / "a.csv").write_text(f"provider,{heading}\nP1,4,9")
    with pytest.raises(InputError, match="Give it in pallet spaces"):
        answers(file, waiting)


def test_a_period_in_a_note_gets_a_warning(waiting, tmp_path):
    (file := tmp_path / "a.csv").write_text("provider,price,quantity,note\nP1,9,100,billed weekly")
    assert [problem.column for problem in from_file(file, waiting).warnings] == ["note"]
