import pytest
from hypothesis import given
from hypothesis import strategies as st

from radhaz_geo.exposure.units import feet, metres, metres_and_feet


@pytest.mark.parametrize(
    ("distance_m", "printed"),
    [
        (0, "0.00 m (0.0 ft)"),
        (1e-6, "0.01 m (0.1 ft)"),
        (0.07, "0.07 m (0.3 ft)"),
        (3.048, "3.05 m (10.0 ft)"),
        (12.6, "12.60 m (41.4 ft)"),
        (12.6001, "12.61 m (41.4 ft)"),
    ],
)
def test_printed_distances_round_up(distance_m, printed):
    assert metres_and_feet(distance_m) == printed


@given(st.floats(0, 1e4))
def test_a_printed_distance_is_never_short_nor_a_whole_step_long(distance_m):
    assert -1e-9 < float(metres(distance_m).removesuffix(" m")) - distance_m < 0.01
    assert -1e-9 < float(feet(distance_m).removesuffix(" ft")) - distance_m / 0.3048 < 0.1
