"""Scenario files written from plain dicts, and the GeoJSON that they give."""

import datetime
import json
from pathlib import Path

import radhaz_geo


def write_scenario(folder, stem="scenario", **tables) -> Path:
    """Each keyword is a top-level key or table. Keys whose value is None are left out."""
    path = Path(folder) / f"{stem}.toml"
    path.write_text("".join(f"{pair}\n" for pair in _pairs(tables)), encoding="utf-8")
    return path


def _pairs(table):
    return [f"{_toml(key)} = {_toml(value)}" for key, value in table.items() if value is not None]


def _toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(_pairs(value)) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, datetime.date):
        return value.isoformat()
    return json.dumps(str(value) if isinstance(value, Path) else value, ensure_ascii=False)


def antenna(**keys):
    """An [[aircraft.antennas]] table: the Rantec, 4 m up, pointing north at 20°, unless told."""
    pointing = {"azimuth": 0, "elevation": 20}
    if "satellite" in keys:
        pointing = {}
    elif "relative_azimuth" in keys:
        del pointing["azimuth"]
    return {"model": "rantec-18-ku", "height": "4 m", **pointing, **keys}


def aircraft(*antennas, **keys):
    """An [[aircraft]] table: N100RF at the Milwaukee gate with one antenna, unless told."""
    place = {} if {"route", "stand"} & keys.keys() else {"position": "42.946931, -87.899405"}
    return {"name": "N100RF", **place, **keys, "antennas": list(antennas or [antenna()])}


def write_features(path, *shapes) -> Path:
    """A layout or a route, from pairs of a GeoJSON geometry and its properties."""
    listed = [{"type": "Feature", "geometry": each, "properties": about} for each, about in shapes]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": listed}), encoding="utf-8")
    return path


def write_route(path, lonlat_deg) -> Path:
    line = [[float(longitude), float(latitude)] for longitude, latitude in lonlat_deg]
    return write_features(path, ({"type": "LineString", "coordinates": line}, {}))


def assessment_of(path):
    return radhaz_geo.assess(radhaz_geo.load_scenario(path))


def geojson_of(path):
    """The scenario's GeoJSON, written beside it and parsed again."""
    written = path.with_name(f"{path.stem}-zones.geojson")
    assessment_of(path).write(written)
    return json.loads(written.read_bytes())


def features(collection, kind, **properties):
    wanted = {"kind": kind, **properties}.items()
    return [
        feature
        for feature in collection["features"]
        if all(feature["properties"].get(key) == value for key, value in wanted)
    ]
