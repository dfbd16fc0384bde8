"""The plain script that a user would write instead: flat circles and wedges, by the book.

Usage: python baseline.py FLEET.csv FOLDER
"""

import csv
import math
import sys
from pathlib import Path

import folium
import geopandas
from pyproj import Transformer
from shapely import Point, Polygon, transform

TIERS = {"uncontrolled": (12.61, 3.17, "orange"), "controlled": (5.64, 1.42, "red")}
HALF_ANGLE_DEG = 4.1

rows = []
with Path(sys.argv[1]).open() as fleet:
    for row in csv.DictReader(fleet):
        local = f"+proj=aeqd +lat_0={row['latitude']} +lon_0={row['longitude']} +datum=WGS84"
        to_degrees = Transformer.from_crs(local, "EPSG:4326", always_xy=True).transform
        for tier, (beam_m, sidelobe_m, colour) in TIERS.items():
            angles = [
                math.radians(float(row["azimuth"]) + HALF_ANGLE_DEG * step / 4)
                for step in range(-4, 5)
            ]
            wedge = Polygon(
                [(0, 0), *((beam_m * math.sin(a), beam_m * math.cos(a)) for a in angles)]
            )
            flat = wedge.union(Point(0, 0).buffer(sidelobe_m))
            zone = transform(flat, to_degrees, interleaved=False)
            rows.append({"name": row["name"], "tier": tier, "colour": colour, "geometry": zone})

zones = geopandas.GeoDataFrame(rows, crs="EPSG:4326")
zones.to_file(Path(sys.argv[2], "baseline.geojson"))
page = folium.Map(tiles="Esri.WorldImagery")
folium.GeoJson(
    zones,
    style_function=lambda feature: {"color": feature["properties"]["colour"]},
    tooltip=folium.GeoJsonTooltip(["name", "tier"]),
).add_to(page)
page.fit_bounds(page.get_bounds())
page.save(Path(sys.argv[2], "baseline.html"))
