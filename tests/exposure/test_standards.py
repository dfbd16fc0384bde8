from dataclasses import replace

import pytest

from radhaz_geo.exposure.standards import OPERATOR, STANDARDS, TIERS, Limit


def limits(name, f_mhz):
    return [STANDARDS[name].limit(tier, f_mhz * 1e6) for tier in TIERS]


ICNIRP_W_M2 = [(1000, 25, 5), (1990, 49.75, 9.95), (2000, 50, 10), (2010, 50, 10), (1e5, 50, 10)]


@pytest.mark.parametrize(
    ("name", "f_mhz", "controlled_w_m2", "uncontrolled_w_m2"),
    [
        ("fcc", 1000, 33.333, 6.6667),
        ("fcc", 1490, 49.667, 9.9333),
        ("fcc", 1500, 50, 10),
        ("fcc", 1510, 50, 10),
        ("fcc", 100_000, 50, 10),
        *[(name, *row) for name in ("icnirp-1998", "icnirp-2020") for row in ICNIRP_W_M2],
        ("safety-code-6", 1000, 20.413, 2.9399),
        ("safety-code-6", 2400, 31.623, 5.3478),
        ("safety-code-6", 5990, 49.958, 9.9915),
        ("safety-code-6", 6000, 50, 10),
        ("safety-code-6", 100_000, 50, 10),
    ],
)
def test_limits_about_each_break_point(name, f_mhz, controlled_w_m2, uncontrolled_w_m2):
    found = [limit.w_m2 for limit in limits(name, f_mhz)]
    assert found == pytest.approx([controlled_w_m2, uncontrolled_w_m2], rel=1e-4)


@pytest.mark.parametrize(
    ("name", "f_mhz", "minutes"),
    [
        ("fcc", 1000, [6, 30]),
        ("fcc", 100_000, [6, 30]),
        ("icnirp-1998", 10_000, [6, 6]),
        ("icnirp-1998", 10_500, [5.758, 5.758]),
        ("icnirp-1998", 100_000, [0.5401, 0.5401]),
        ("icnirp-2020", 1000, [30, 30]),
        ("icnirp-2020", 100_000, [30, 30]),
        ("safety-code-6", 15_000, [6, 6]),
        ("safety-code-6", 15_500, [5.770, 5.770]),
        ("safety-code-6", 100_000, [0.616, 0.616]),
    ],
)
def test_averaging_times_about_each_break_point(name, f_mhz, minutes):
    found = [limit.averaging_min for limit in limits(name, f_mhz)]
    assert found == pytest.approx(minutes, rel=2e-4)


def test_an_own_limit_replaces_one_tier_and_keeps_the_averaging_time():
    standard = replace(STANDARDS["fcc"], own_uncontrolled_w_m2=2)
    assert standard.limit("uncontrolled", 14e9) == Limit(2, 30, OPERATOR)
    assert standard.published_limit("uncontrolled", 14e9) == Limit(10, 30, "fcc")
    assert standard.limit("controlled", 14e9) == Limit(50, 6, "fcc")
