import numpy as np
import pytest

from certify._kernel.graph import CodedLabels, Graph


@pytest.mark.parametrize(
    ("tails", "heads", "weights", "cause"),
    [
        ([0], [1, 0], [1, 1], "differ in length"),
        ([0, 1], [1], [1], "differ in length"),
        ([0], [1], [1, 1], "differ in length"),
        ([0, 1], [1, 0], [1], "differ in length"),
        ([-1, 1], [1, 0], [1, 1], "outside the graph"),
        ([0, 1], [2, 0], [1, 1], "outside the graph"),
    ],
)
def test_one_bad_arc_among_good_ones_is_refused(tails, heads, weights, cause):
    with pytest.raises(ValueError, match=cause):
        Graph(["a", "b"], tails, heads, weights)


def test_coded_labels_equal_only_their_own_list():
    labels = CodedLabels(["a", "b"], np.array([1, 0, 1]))
    assert labels == ["b", "a", "b"]
    assert [other for other in (["a"], ["c"], iter("bab"), None) if labels == other] == []
