from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qcgen.errors import InputError
from qcgen.problems import edges_needed, format_parameter, gamma_grid, k_grid, parse_gamma


@pytest.mark.parametrize("typed", ["0.55", 0.55, "11/20", " .55", "55e-2", np.float64(0.55)])
def test_gamma_is_the_number_that_was_typed(typed):
    assert edges_needed(parse_gamma(typed), 40) == 429


@given(st.fractions(0, 1, max_denominator=10**6).filter(bool))
def test_a_formatted_gamma_parses_to_itself(gamma):
    assert parse_gamma(format_parameter(gamma)) == gamma


def test_the_papers_grids():
    assert k_grid("paper", 105) == list(range(2, 105))
    assert gamma_grid("paper", connected=False) == [Fraction(i, 100) for i in range(10, 101)]
    assert gamma_grid("paper", connected=True) == [Fraction(i, 10) for i in range(1, 10)]


def test_a_grid_mixes_values_and_ranges():
    assert k_grid("9, 2..8:3,5", 9) == [2, 5, 8, 9]
    assert k_grid(np.array([3, 1]), 9) == [1, 3]


@pytest.mark.parametrize(
    "grid", ["0", "10", "2.5", "5..2", "1..9:0", "1..9:0.5", "x", "", [], True]
)
def test_a_bad_k_is_refused(grid):
    with pytest.raises(InputError):
        k_grid(grid, 9)


@pytest.mark.parametrize("grid", ["0", "1.01", "1/0", "nan", "0.1..0.5", "0.1..1:1e-9", "1e999999"])
def test_a_bad_gamma_is_refused(grid):
    with pytest.raises(InputError):
        gamma_grid(grid, connected=False)


@pytest.mark.parametrize("typed", ["2-10", "2 - 10", "2:10", "2 to 10"])
def test_a_range_in_another_spelling_is_shown_in_ours(typed):
    with pytest.raises(InputError, match=r"write 2\.\.10\.$"):
        k_grid(typed, 20)
    with pytest.raises(InputError, match=r"write 0\.1\.\.0\.5:0\.1\.$"):
        gamma_grid("0.1-0.5", connected=False)


def test_a_grid_too_fine_is_refused_with_the_limit():
    with pytest.raises(InputError, match="900,001 values, and the limit is 100,000"):
        gamma_grid("0.1..1:1e-6", connected=False)
