"""What the compiled checker uses in place of the plain one's functions gives the same results."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qcgen.proofs import arrays, checker

NUMBERS = st.integers(-(10**18) + 1, 10**18 - 1) | st.integers(-2, 11)
PIECES = st.sampled_from([b" ", b" ", b"-", b"0", b"79", b"9" * 17, b"\t", b"+", b".", b"/", b":"])


@given(st.lists(PIECES, max_size=8).map(b"".join), st.sampled_from([b"\n", b""]))
def test_a_row_of_numbers_is_read_or_refused_alike(text, end):
    try:
        expected = checker.many_numbers(text + end)
    except checker.ProofError:
        with pytest.raises(checker.ProofError):
            arrays.many_numbers(text + end)
    else:
        assert arrays.many_numbers(text + end).tolist() == expected


@given(st.lists(st.tuples(NUMBERS, NUMBERS, NUMBERS), max_size=20))
def test_edges_are_written_added_up_and_sorted_alike(rows):
    lists = [v for row in rows for v in row[:2]], [row[2] for row in rows]
    ends, weights = (np.array(each, np.int64) for each in lists)
    assert bytes(arrays.edge_lines(ends, weights)) == checker.edge_lines(*lists)
    assert arrays.least_most_total(weights) == checker.least_most_total(lists[1])
    assert arrays.heaviest_first(weights).tolist() == checker.heaviest_first(lists[1])
