import numpy as np
import pytest

from qcgen.graphs.sorting import stable_order


@pytest.mark.parametrize("count", [0, 1, 2, 1000])
@pytest.mark.parametrize("bits", [0, 3, 40, 61])
def test_the_order_is_that_of_numpy(count, bits):
    rng = np.random.default_rng(bits)
    keys = rng.choice(rng.integers(-(1 << bits), 1 << bits, 50), count) + rng.integers(
        2, size=count
    )
    assert stable_order(keys).tolist() == np.argsort(keys, kind="stable").tolist()
