"""Every point of a volume within a level lies in that level's polygon."""

import numpy as np
import pytest
import shapely
from hypothesis import given

from tests.assessment import cases
from tests.assessment.cases import Case, Jet, Mount, aimed, alone, several
from tests.assessment.checks import (
    assert_covers,
    assert_holds_volumes,
    examples,
    exclusion,
    in_metres,
)
from tests.oracle import RANTEC, Dish, Plane, Rules, radii_m
from tests.scenarios import features

PANEL = Dish(14.25, 45.0, 33.0, (0.7, 0.2), flat_panel=True)


def test_the_oracle_gives_the_published_rantec_distances():
    def distances(method, tier):
        return pytest.approx(radii_m(RANTEC, Rules(method), tier), abs=0.011)

    assert distances("conservative", "uncontrolled") == (12.61, 3.17)
    assert distances("conservative", "controlled") == (5.64, 1.42)
    assert distances("oet65", "controlled") == (5.10, 1.42)
    assert distances("exhibit", "controlled") == (0, 0.457)


@examples(40)
@given(
    cases.cases(
        several(cases.jets(several(cases.mounts(sweeps=False)))), cases.anywhere, cases.exact_rules
    )
)
def test_a_fixed_beam_is_covered_anywhere_on_earth(tmp_path, case):
    assert_holds_volumes(case, case.mapped(tmp_path), case.sources())


@examples(40)
@given(cases.cases(several(cases.jets(several(cases.mounts()))), cases.anywhere))
def test_sweeps_and_errors_are_covered(tmp_path, case):
    assert_holds_volumes(case, case.mapped(tmp_path), case.sources())


def test_wedges_whose_edges_all_but_coincide_are_all_kept(tmp_path):
    # A floating-point union loses one of this beam's sixteen.
    panel = Dish(31, 50, 38.095, (1.0, 0.12), sidelobe_db=26.41, flat_panel=True)
    mount = Mount(panel, (216.04, 216.04), (76.55, 90), height_m=5.2, aft_m=8.5)
    case = Case((Jet((mount,), pitch_deg=15),), Plane(40, 10), deck_m=(1.78, 6.92))
    assert_holds_volumes(case, case.mapped(tmp_path), case.sources())


@pytest.mark.parametrize(
    "mount",
    [
        aimed(30, 90),
        aimed(30, -90),
        aimed(30, 0, height_m=2.5),
        Mount(RANTEC, (350, 370), (0, 10)),
        Mount(RANTEC, (10, 365), (30, 30)),
        Mount(RANTEC, (0, 360), (-90, 90), relative=True),
        Mount(PANEL, (0, 90), (5, 90)),
        Mount(PANEL, (0, 90), (25, 90), relative=True),
        aimed(0, -40, PANEL),
    ],
)
@pytest.mark.parametrize("rules", [Rules(), Rules(pointing_error_deg=4, position_error_m=1)])
def test_awkward_pointings_are_covered(tmp_path, mount, rules):
    case = Case((Jet((mount,), heading_deg=200, pitch_deg=4, roll_deg=-7),), rules=rules)
    assert_holds_volumes(case, case.mapped(tmp_path), case.sources(), count=3000)


@pytest.mark.parametrize("level", ["any_height", "ground", "deck"])
@pytest.mark.parametrize("mount", [aimed(40, 12), Mount(RANTEC, (300, 420), (5, 30))])
def test_a_zone_5_cm_too_small_fails_the_check(tmp_path, mount, level):
    case = alone(mount)
    points = case.sources()[0].volume_points(
        "uncontrolled", case.levels[level], np.random.default_rng(0)
    )
    zone = in_metres(exclusion(case.mapped(tmp_path), level=level), case.plane)
    slack_m = shapely.distance(zone.boundary, shapely.points(points[:, :2])).min()
    assert slack_m < 0.05
    with pytest.raises(AssertionError, match="outside the zone"):
        assert_covers(shapely.transform(zone.buffer(-0.05), case.plane.lonlat), case.plane, points)


@pytest.mark.parametrize(
    ("attitude", "relative_azimuth_deg", "azimuth_deg", "elevation_deg"),
    [({"pitch_deg": 10}, 0, 100, 30), ({"roll_deg": 10}, 90, 190, 10), ({}, 270, 10, 20)],
)
def test_attitude_signs(tmp_path, attitude, relative_azimuth_deg, azimuth_deg, elevation_deg):
    jet = Jet((aimed(relative_azimuth_deg, 20, relative=True),), heading_deg=100, **attitude)
    [antenna] = features(Case((jet,)).mapped(tmp_path), "antenna")
    assert antenna["properties"]["azimuth_deg"] == pytest.approx(azimuth_deg, abs=0.01)
    assert antenna["properties"]["elevation_deg"] == pytest.approx(elevation_deg, abs=0.01)


@pytest.mark.parametrize(
    ("reference", "east_north_m"),
    [("nose", (-13, -1)), ("nose_gear", (-10, -1)), ("antenna", (0, 0))],
)
def test_the_reference_point_places_the_antenna(tmp_path, reference, east_north_m):
    jet = Jet((Mount(aft_m=13, right_m=1),), heading_deg=90, pitch_deg=10, reference=reference)
    case = Case((jet,))
    [antenna] = features(case.mapped(tmp_path), "antenna")
    placed_m = case.plane.metres(antenna["geometry"]["coordinates"])[0]
    assert placed_m == pytest.approx(east_north_m, abs=0.01)
