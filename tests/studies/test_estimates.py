import numpy as np
import pytest
from internal.studies import (
    PAPER,
    Charges,
    Clusters,
    Design,
    EpisodeKey,
    Results,
    Sample,
    Trajectory,
    best_cap,
    parse_seeds,
    scores,
)

from openpool.graph import InputError

PATH = Trajectory([(0, 100, []), (2, 70, ["a"]), (5, 60, ["a", "b"])], "-+-++-", None, 0, 0)


def test_a_share_is_a_ratio_of_sums():
    assert Clusters([1, 2]).percent([1, 30], [10, 90]).value == pytest.approx(31)


def test_the_interval_of_a_mean_is_close_to_the_normal_one():
    values = np.random.default_rng(0).normal(size=40)
    mean, low, high = Clusters(range(40)).mean(values)
    half = 1.96 * values.std() / 40**0.5
    assert (mean - low, high - mean) == pytest.approx((half, half), rel=0.05)


def test_copies_of_a_seeds_episode_do_not_narrow_the_interval():
    values = np.arange(10.0) ** 2
    copied = Clusters(np.repeat(range(10), 5)).mean(np.repeat(values, 5))
    assert copied == pytest.approx(Clusters(range(10)).mean(values))


def test_contrasts_are_paired():
    base = np.arange(1.0, 11.0) ** 3
    assert Clusters(range(10)).ratio(2 * base, base) == pytest.approx((2, 2, 2))


def test_what_cannot_be_estimated_is_none():
    assert Clusters([7, 7]).mean([1, 3]) == (2, None, None)
    assert Clusters([1, 2]).ratio([1, 1], [0, 0]) == (None, None, None)
    assert Clusters([]).mean([]) == (None, None, None)


def test_a_trajectory_replays_each_limit():
    assert [PATH.saved(k) for k in (0, 1, 2, 4, 5, 99, None)] == [0, 0, 30, 30, 40, 40, 40]
    assert (PATH.contacts(99), PATH.quotes(4), PATH.failed(4), PATH.admitted(4)) == (6, 2, 2, {"a"})


@pytest.mark.parametrize(
    ("charges", "cap"),
    [(Charges(3), 5), (Charges(4), 2), (Charges(15), 0), (Charges(quote=4), 5), (Charges(0), 5)],
)
def test_the_trained_cap_is_the_smallest_with_the_best_net_value(charges, cap):
    key = EpisodeKey("small", 1, "D1")
    results = Results({(key, PAPER.name): {"values": vars(PATH)}})
    assert best_cap(Sample(Design((1,)), results, None, [key]), PAPER, charges) == cap


def test_retrieval_scores_by_hand():
    relevant = np.array([True, False, True, True, False])
    ideal = 1 + 1 / np.log2(3) + 1 / 2
    assert scores(np.array([0, 1, 2]), relevant) == pytest.approx((2 / 3, 2 / 40, 1.5 / ideal))


def test_seeds_are_ranges_and_lists():
    assert parse_seeds("9, 1-3,2") == (1, 2, 3, 9)


@pytest.mark.parametrize("text", ["", "5-1", "a", "1-", "-3", "1-999999999", "²"])
def test_bad_seeds_are_refused(text):
    with pytest.raises(InputError, match="like 1-40"):
        parse_seeds(text)
