import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from internal.index import ATTRIBUTES, Bm25, Claim, FieldMatch, Matcher, need_query
from internal.market import BUILT_IN_CLASSES, BUILT_IN_FAMILIES
from internal.studies import scan
from reading import CHICAGO, MON, TUE, record

from openpool.graph import Commodity

COOLER = Commodity("storage", "joliet", MON, "chilled")
HAUL = Commodity("lane", "joliet>aurora", MON, "ambient")
FULL = {"families": "storage", "locations": "joliet", "days": MON, "quality": "chilled"}


@pytest.mark.parametrize(
    ("need", "field", "fields", "status"),
    [
        (COOLER, "families", {"families": "dock storage"}, FieldMatch.MET),
        (COOLER, "families", {"families": "dock storage?"}, FieldMatch.INDIRECT),
        (COOLER, "families", {"families": "dock"}, FieldMatch.NOT_MET),
        (COOLER, "families", {"families": "dock?"}, FieldMatch.UNKNOWN),
        (COOLER, "families", {}, FieldMatch.UNKNOWN),
        (COOLER, "days", {"days": TUE}, FieldMatch.NOT_MET),
        (COOLER, "days", {"days": f"{TUE}?"}, FieldMatch.UNKNOWN),
        (COOLER, "quality", {"quality": "pharma"}, FieldMatch.MET),
        (COOLER, "quality", {"quality": "frozen"}, FieldMatch.NOT_MET),
        (COOLER, "quality", {"quality": "frozen chilled"}, FieldMatch.MET),
        (COOLER._replace(quality="frozen"), "quality", {"quality": "pharma"}, FieldMatch.NOT_MET),
        (COOLER, "quality", {"quality": "ambient"}, FieldMatch.NOT_MET),
        (COOLER, "quality", {"quality": "ambient?"}, FieldMatch.UNKNOWN),
        (COOLER, "locations", {"locations": "joliet?"}, FieldMatch.INDIRECT),
        (COOLER, "locations", {"locations": "aurora?"}, FieldMatch.NOT_MET),
        (
            COOLER,
            "locations",
            {"families": "lane", "locations": "joliet>aurora"},
            FieldMatch.UNKNOWN,
        ),
        (
            COOLER,
            "locations",
            {"families": "lane", "locations": "ohare>aurora"},
            FieldMatch.NOT_MET,
        ),
        (
            COOLER,
            "locations",
            {"families": "lane storage", "locations": "ohare>aurora"},
            FieldMatch.UNKNOWN,
        ),
        (HAUL, "locations", {"locations": "joliet>aurora"}, FieldMatch.MET),
        (HAUL, "locations", {"locations": "aurora>joliet joliet aurora"}, FieldMatch.NOT_MET),
        (
            HAUL,
            "locations",
            {"families": "lane", "locations": "joliet aurora"},
            FieldMatch.INDIRECT,
        ),
        (HAUL, "locations", {"families": "lane", "locations": "ohare"}, FieldMatch.UNKNOWN),
        (HAUL, "locations", {"families": "dock?", "locations": "joliet"}, FieldMatch.UNKNOWN),
        (HAUL, "locations", {"families": "dock?", "locations": "ohare"}, FieldMatch.NOT_MET),
    ],
)
def test_status(need, field, fields, status):
    statuses = Matcher([record(**fields)], CHICAGO).statuses(need)
    assert statuses[ATTRIBUTES.index(field), 0] == status


def test_contact_scores_are_the_papers():
    records = [
        record(**FULL),
        record(**FULL, stance="competitive"),
        record(**FULL | {"quality": "ambient"}, stance="competitive"),
        record(families="storage", locations="joliet?", stance="premium"),
        record(),
    ]
    rows, scores = Matcher(records, CHICAGO).match(COOLER)
    assert rows.tolist() == [0, 1, 3, 4]
    assert scores.tolist() == [1.0, 1.25, 1.5 / 4 * 0.75, 0.0]


def test_top_breaks_ties_by_the_given_order():
    matcher = Matcher([record(families="storage")] * 3 + [record(**FULL)], CHICAGO)
    assert matcher.top(COOLER, 3).rows.tolist() == [3, 0, 1]
    assert matcher.top(COOLER, 3, np.array([2, 1, 0, 3])).rows.tolist() == [3, 2, 1]


def test_an_empty_directory_has_no_match():
    assert Matcher([], CHICAGO).top(HAUL, 5).rows.size == 0


def claims(values, most):
    claim = st.builds("{}{}".format, st.sampled_from(values), st.sampled_from(["", "?"]))
    return st.lists(claim, min_size=1, max_size=most).map(" ".join)


CELLS, LANES = ["joliet", "aurora", "ohare"], ["joliet>aurora", "aurora>joliet", "ohare>aurora"]
RECORDS = st.fixed_dictionaries(
    {},
    optional={
        "families": claims(BUILT_IN_FAMILIES, 2),
        "locations": claims(CELLS + LANES, 3),
        "days": claims(CHICAGO.days, 2),
        "quality": claims(BUILT_IN_CLASSES, 2),
        "stance": claims(["competitive", "neutral", "premium"], 1),
    },
).map(lambda fields: record(**fields))
DOUBTS = st.fixed_dictionaries(
    {
        "possible": st.lists(st.sampled_from(["dock", "frozen", "joliet"]), max_size=2),
        "denied": st.lists(st.sampled_from(["lane", "ambient"]), max_size=1),
        "is_far": st.booleans(),
        "other_trade": st.sampled_from([None, Claim(value="software")]),
    }
)
RECORDS |= st.builds(lambda plain, doubts: plain.model_copy(update=doubts), RECORDS, DOUBTS)


@given(st.lists(RECORDS, max_size=12))
def test_the_matcher_agrees_with_a_plain_scan(records):
    matcher = Matcher(records, CHICAGO)
    for location in CELLS + LANES:
        for quality in BUILT_IN_CLASSES:
            need = Commodity("lane" if ">" in location else "dock", location, TUE, quality)
            assert dict(zip(*matcher.match(need), strict=True)) == scan(
                records, need, CHICAGO.vocabulary
            )


def test_bm25_ranks_by_shared_words_and_is_blind_to_denial():
    index = Bm25(["Reefer space in Elwood", "No chilled storage in Joliet", "Storage in Gary"])
    assert index.top(need_query(COOLER, CHICAGO), 5).rows.tolist() == [1, 2]
    assert index.top("!", 5).rows.size == Bm25(["", ""]).top("storage", 5).rows.size == 0
