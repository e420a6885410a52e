import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from internal.index import CardText, fold

CARD = "O’Hare  “cross‑dock”,\n34–38 °F. Große ﬁrst-class Café; affordable."


@pytest.mark.parametrize(
    ("quotation", "texts"),
    [
        ("o'hare", ["O’Hare"]),
        ('"Cross-Dock", 34-38 °f', ["“cross‑dock”,\n34–38 °F"]),
        ("GROSSE first", ["Große ﬁrst"]),
        ("cafe", ["Café"]),
        ("O'Hare ... 38 °F", ["O’Hare", "38 °F"]),
        ("…cross-dock […] affordable…", ["cross‑dock", "affordable"]),
        ("'affordable'", ["affordable"]),
        ("38 °F ... O'Hare", []),
        ("O'Hare ... Joliet", []),
        ("O'Hare 38 °F", []),
        ("ORD", []),
        ("", []),
        ("...", []),
        (",", []),
    ],
)
def test_locates_the_cards_own_characters(quotation, texts):
    assert [span.text for span in CardText(CARD).locate(quotation)] == texts


AWKWARD = st.text(
    st.sampled_from(list("ab AB1.…'’\"“-–\n\t\u00a0\u200b\u0301ßİﬁ½℃中")), max_size=30
)
TEXT = st.text(max_size=30) | AWKWARD


@settings(max_examples=400)
@given(TEXT, TEXT, st.integers(0, 30), st.integers(0, 30))
def test_any_span_is_a_slice_of_the_card(card, other, start, length):
    for quotation in (other, card[start : start + length], f"{card[:start]}...{other}"):
        for span in CardText(card).locate(quotation):
            assert span.text == card[span.start : span.end] != ""
            assert set(filter(str.isalnum, fold(span.text))) & set(fold(quotation))


WORDS = st.lists(st.text("abcéß'-", min_size=1).map("x{}x".format), min_size=2, max_size=8)


@given(WORDS, st.sampled_from([" ", "\n", "\u00a0 "]), st.data())
def test_words_of_the_card_are_found_however_they_are_typeset(words, space, data):
    cut = data.draw(st.integers(1, len(words) - 1))
    card = space.join(words).replace("'", "’").replace("-", "–")
    head, tail = " ".join(words[:cut]).upper(), " ".join(words[cut:])
    spans = CardText(card).locate(f"{head} … {tail}")
    assert (len(spans), spans[0].start) == (2, 0)
    assert CardText(card).locate(f"{head} … zebra") == ()
