"""The ways in which map libraries put a zone in the wrong place."""

import datetime

import numpy as np
import pyproj
import pytest
import shapely

from radhaz_geo import InputError, load_scenario
from tests import oracle
from tests.assessment.cases import Mount, aimed, alone
from tests.assessment.checks import assert_covers, assert_holds_volumes, assert_tight, exclusion
from tests.oracle import RANTEC, Dish, Plane
from tests.scenarios import aircraft, antenna, features, geojson_of, write_features, write_scenario

ANCHORAGE, FIJI = Plane(61.1744, -149.9964), Plane(-16.69, 179.99995)
POLES = [Plane(90, 0), Plane(-90, 45), Plane(89.99995, -120), Plane(-89.99989, 180)]
BALL = Dish(14.5, 43.0)
RADIUS_M = np.sqrt(10**4.3 / (40 * np.pi))


@pytest.mark.parametrize("plane", [ANCHORAGE, FIJI, Plane(0, 0), *POLES])
def test_a_circle_has_its_radius_in_every_direction(tmp_path, plane):
    zone = exclusion(alone(aimed(0, 0, BALL), plane=plane).mapped(tmp_path))
    compass = oracle.direction(np.arange(0, 360, 0.1), 0)
    assert_covers(zone, plane, compass * RADIUS_M)
    assert not shapely.intersects_xy(zone, *plane.lonlat(compass * (RADIUS_M + 0.1)).T).any()


def test_azimuth_0_is_true_north_not_grid_north(tmp_path):
    zone = exclusion(alone(aimed(0, 0), plane=ANCHORAGE).mapped(tmp_path))
    corners_m = ANCHORAGE.metres(shapely.get_coordinates(zone))
    end_m = corners_m[corners_m[:, 1] > 12, 0]
    assert end_m.min() + end_m.max() == pytest.approx(0, abs=0.01)


def test_a_zone_is_split_at_the_antimeridian(tmp_path):
    zone = exclusion(alone(aimed(90, 0), plane=FIJI).mapped(tmp_path))
    west, east = sorted(part.bounds for part in zone.geoms)
    assert (west[0], east[2]) == (-180, 180)
    assert max(west[2] - west[0], east[2] - east[0]) < 0.001


@pytest.mark.parametrize("plane", [FIJI, *POLES])
def test_a_ring_keeps_its_hole_and_winding_at_the_edges_of_the_map(tmp_path, plane):
    case = alone(Mount(RANTEC, (0, 360), (30, 40)), plane=plane, deck_m=(9, 10))
    collection = case.mapped(tmp_path)
    assert_holds_volumes(case, collection, case.sources())
    assert_tight(case, collection, case.sources(), count=40)
    assert "crs" not in collection
    for feature in collection["features"]:
        shape = shapely.geometry.shape(feature["geometry"])
        assert shape.is_valid
        assert shapely.box(-180, -90, 180, 90).covers(shape)
        for part in shapely.get_parts(shape) if shape.area else ():
            assert part.exterior.is_ccw
            assert not any(hole.is_ccw for hole in part.interiors)


@pytest.mark.parametrize(
    ("position", "satellite", "look_deg"),
    [
        ("38.9445, -77.4558", "101 W", (214.753, 38.727)),
        ("-33.9461, 151.1772", "166 E", (25.376, 47.473)),
        ("42.946931, -87.899405", "34.5 W", (116.811, 17.603)),
    ],
)
def test_a_beam_points_at_its_satellite(tmp_path, position, satellite, look_deg):
    tracking = aircraft(antenna(satellite=satellite), position=position)
    collection = geojson_of(write_scenario(tmp_path, aircraft=[tracking]))
    about = features(collection, "antenna")[0]["properties"]
    assert (about["azimuth_deg"], about["elevation_deg"]) == pytest.approx(look_deg, abs=0.01)
    case = alone(aimed(*look_deg), plane=Plane(*map(float, position.split(","))))
    points_m = case.sources()[0].volume_points("uncontrolled", (0, 99), np.random.default_rng(0))
    assert_covers(exclusion(collection), case.plane, points_m)


def test_a_magnetic_heading_is_turned_by_the_declination(tmp_path):
    parked = aircraft(antenna(relative_azimuth=0), heading="106 magnetic")
    path = write_scenario(tmp_path, date=datetime.date(2026, 12, 21), aircraft=[parked])
    about = features(geojson_of(path), "antenna")[0]["properties"]
    assert about["azimuth_deg"] == pytest.approx(106 - 4.1, abs=0.1)


def test_a_satellite_below_the_horizon_is_refused(tmp_path):
    tracking = aircraft(antenna(satellite="60 E"), position="38.9, -77.5")
    with pytest.raises(InputError, match="below the horizon"):
        load_scenario(write_scenario(tmp_path, aircraft=[tracking]))


def test_swapped_axes_are_refused(tmp_path):
    gate = {"type": "Point", "coordinates": [-87.9, 42.9]}
    layout = write_features(tmp_path / "site.geojson", (gate, {"name": "gate"}))
    swapped = aircraft(position="-87.9, 42.9")
    with pytest.raises(InputError, match=r"(?i)swap"):
        load_scenario(write_scenario(tmp_path, site={"layout": layout.name}, aircraft=[swapped]))


def test_no_crs_is_looked_up_for_an_aircraft(tmp_path, monkeypatch):
    monkeypatch.setattr(pyproj.Transformer, "__init__", lambda *_: pytest.fail("a transformer"))
    fleet = [aircraft(name=f"N{n}", position=f"42.9, {n / 100}") for n in range(5)]
    assert len(features(geojson_of(write_scenario(tmp_path, aircraft=fleet)), "antenna")) == 5
