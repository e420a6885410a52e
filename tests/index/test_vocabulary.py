import pytest
from internal.index import build_index
from internal.runtime import Config
from reading import CHICAGO, cards, stated

from openpool.graph import InputError


@pytest.fixture
def index_with(tmp_path, cache):
    def index(words, text="Godowns in Joliet."):
        (tmp_path / "words.yaml").write_text(words)
        tables = {"readers": {"offline": {"vocabulary": ["words.yaml"]}}}
        return build_index(cards(text), CHICAGO, config=Config(tables, tmp_path / "openpool.toml"))

    return index


def test_added_words_are_used_and_editing_them_reads_again(index_with):
    assert index_with("").records[0].families == ()
    extended = index_with("families: {storage: [godown~]}")
    assert (extended.read_now, stated(extended.records[0], "families")) == (1, "storage")
    assert index_with("families: {storage: [godown~]}").read_now == 0


def test_added_words_can_be_denied_and_can_hide_look_alikes(index_with):
    words = "families: {dock: {implies: 'hot swap~, shunt'}, none: [wine storage]}"
    record = index_with(words, "Hot swaps. Wine storage.").records[0]
    assert [(claim.value, claim.explicit) for claim in record.families] == [("dock", False)]
    assert index_with(words, "We do no hot swapping.").records[0].families == ()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("familes: {storage: [a]}", "Did you mean 'families'"),
        ("families: {storge: [a]}", "Did you mean 'storage'"),
        ("families: {storage: {imply: [a]}}", "Did you mean 'implies'"),
        ("families: {storage: ['@nothing here']}", "@nothing"),
        ("families: {storage: ['... a']}", "only between"),
        ("families: {storage: ['a?']}", "no word that must be there"),
        ("families: [storage]", "not laid out"),
        ("families: {", "not valid YAML"),
        ("[" * 50 + "]" * 50, "nested"),
    ],
    ids=lambda text: text[:20],
)
def test_a_faulty_vocabulary_is_explained(index_with, words, message):
    with pytest.raises(InputError, match=rf"words\.yaml.*{message}"):
        index_with(words)
