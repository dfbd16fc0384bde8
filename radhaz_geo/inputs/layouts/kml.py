"""KML placemarks. GDAL is kept out, as it picks a driver by content and skips bad shapes."""

import math
import re
from xml.etree.ElementTree import Element

import numpy as np
from shapely.geometry.base import BaseGeometry

from radhaz_geo.errors import InputError
from radhaz_geo.exposure.density import Floats
from radhaz_geo.inputs.layouts import shapes
from radhaz_geo.inputs.layouts.draft import Draft
from radhaz_geo.inputs.layouts.features import Feature, add_features, label_of


def read_kml(root: Element, draft: Draft, prefix: str = "") -> None:
    placemarks = list(root.iter("Placemark"))
    draft.expect(len(placemarks))
    for link in root.iter("NetworkLink"):
        if link.findtext("*/href", "").strip() not in draft.packed:
            draft.warn("Network links are not followed. Save what they show into the file.")
    if root.find(".//GroundOverlay") is not None:
        draft.warn("Ground overlays are pictures, and are not checked as places.")
    features = []
    for number, placemark in enumerate(placemarks, 1):
        where = f"{prefix}placemark {number}"
        properties = _properties(placemark)
        with draft.collecting(label_of(where, properties)):
            features.append(Feature(where, _geometry(placemark), properties))
        if re.search(r"(min|max)[ _]?height", placemark.findtext("description", ""), re.I):
            draft.warn("Heights in a description are not read. Put them in ExtendedData.", where)
    add_features(features, None, draft)


def _properties(placemark: Element) -> dict[str, object]:
    found: dict[str, object] = {}
    for data in placemark.iterfind("ExtendedData/Data"):
        found[data.get("name", "")] = data.findtext("value")
    for data in placemark.iterfind("ExtendedData/SchemaData/SimpleData"):
        found[data.get("name", "")] = data.text
    if name := placemark.findtext("name", "").strip():
        found["name"] = name
    return found


def _geometry(element: Element) -> BaseGeometry | None:
    if element.tag in ("Point", "LineString", "LinearRing"):
        xy = _xy(element)
        if not len(xy):
            return None
        return shapes.area(xy) if element.tag == "LinearRing" else shapes.line(xy)
    if element.tag == "Polygon":
        shells = map(_xy, element.iterfind("outerBoundaryIs/LinearRing"))
        holes = [_xy(ring) for ring in element.iterfind("innerBoundaryIs/LinearRing")]
        return shapes.gathered([shapes.area(shell, holes) for shell in shells if len(shell)])
    if element.tag == "Track":
        points = [_point((coord.text or "").split()) for coord in element.iterfind("coord")]
        return shapes.line(np.array(points)) if points else None
    if element.tag in ("Placemark", "MultiGeometry", "MultiTrack"):
        return shapes.gathered([_geometry(child) for child in element])
    return None


def _xy(element: Element) -> Floats:
    # Some programs put spaces around the commas, though spaces are what separates points.
    text = ",".join(piece.strip() for piece in element.findtext("coordinates", "").split(","))
    return np.array([_point(point.split(",")) for point in text.split()])


def _point(numbers: list[str]) -> tuple[float, float]:
    try:
        longitude, latitude = map(float, numbers[:2])
        if len(numbers) <= 3 and math.isfinite(longitude + latitude):
            return longitude, latitude
    except ValueError:
        pass
    raise InputError(
        "A point is not a longitude, a latitude and perhaps an altitude.",
        "Mend it, or export the file again.",
        key="coordinates",
        value=",".join(numbers),
    )
