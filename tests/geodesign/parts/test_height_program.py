"""The choices of the program on heights, against trying every order."""

from itertools import combinations, permutations

import numpy as np
import pytest

from geodesign.building.rocking.program import FAR, HeightProgram, Level


@pytest.mark.parametrize("seed", range(12))
def test_plates_are_stacked_in_the_cheapest_of_all_orders(seed):
    """Each costs its weight times its height, and all lie over each other."""
    thicknesses, weights = np.random.default_rng(seed).uniform([[0.005], [0.1]], [[0.05], [3.0]], (2, 4))

    def heights(order):
        return dict(zip(order, np.cumsum([0, *thicknesses[list(order)]]), strict=False))

    program = HeightProgram()
    for plate, z in heights(range(4)).items():
        program.unknown(z, 0.0, FAR / 2, weights[plate])
    for low, high in combinations(range(4), 2):
        swapped = program.choice(False, 0.0)
        program.keep_over(Level((high,)), Level((low,), thicknesses[low]), 0.0, (swapped, 1), exactly=True)
        program.keep_over(Level((low,)), Level((high,), thicknesses[high]), 0.0, (swapped, 0), exactly=True)
    least = min(sum(weights[n] * z for n, z in heights(order).items()) for order in permutations(range(4)))
    assert program.solved()[:4] @ weights == pytest.approx(least, abs=2e-4)
