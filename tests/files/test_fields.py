"""A field is all that a table needs to know of a term."""

import pytest
from internal.files import Column, Findings, Parsing, Source, column_of
from internal.market import Field, Region


def read(folder, kind, heading, cell):
    file = folder / "answers.csv"
    file.write_text(f"provider,{heading}\nP1,{cell}\n", encoding="utf-8")
    field = Field("Notice", "A term that no table knows.", kind, aliases=("lead time",))
    columns = (Column("provider", "name"), column_of("notice", field))
    findings = Findings()
    parsing = Parsing(Region(cells=(), days=()), "USD", findings)
    source = Source(file, None, findings, only_table="answers")
    (entry,) = source.table("answers", parsing, columns=columns)
    return entry.values, [problem.message for problem in findings.errors]


@pytest.mark.parametrize(
    ("kind", "heading", "cell", "expected"),
    [
        ("day count", "Lead time (weeks)", "2", {"notice": 14}),
        ("quantity", "notice (thousands)", "1.5", {"notice": 1500}),
        ("unit fee", "notice", "50 cents", {"notice": 0.5}),
        ("share", "notice", "75%", {"notice": 0.75}),
        ("price", "notice", "$18/month", {"notice": 18, "per": "month"}),
        ("switch", "notice", "yes", {"notice": True}),
        ("deadline", "notice", "17:00", {"notice": "17:00"}),
    ],
)
def test_a_new_field_is_read_by_its_headings_and_in_its_unit(
    tmp_path, kind, heading, cell, expected
):
    assert read(tmp_path, kind, heading, cell) == ({"provider": "P1", **expected}, [])


def test_a_unit_that_does_not_fit_a_new_field_is_refused(tmp_path):
    _, (error,) = read(tmp_path, "fee", "notice", "40 per week")
    assert "does not fit notice" in error
