"""The position and heading that a stand's geometry gives."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from radhaz_geo.assessment.site import Stand
from radhaz_geo.errors import InputError
from radhaz_geo.geometry.frame import LocalFrame

_SHORTEST_BASELINE_M = 2.0  # a shorter last segment is a slip of the mouse, not a direction
_HEADINGS_AGREE_DEG = 10.0


def stand_from(
    name: str, shape: BaseGeometry, source: str, heading_deg: float | None = None
) -> Stand | None:
    """A point is the nose wheel, and a line ends at it. Other shapes do not say where it is."""
    if not isinstance(shape, shapely.Point | shapely.LineString) or shape.is_closed:
        return None
    lonlat = shapely.get_coordinates(shape)
    longitude, latitude = lonlat[-1].tolist()
    behind_m = LocalFrame(latitude, longitude).to_local(lonlat[::-1])
    far_enough = behind_m[np.hypot(*behind_m.T) >= _SHORTEST_BASELINE_M]
    if len(far_enough):
        drawn_deg = float(np.degrees(np.arctan2(*-far_enough[0])) % 360)
        if heading_deg is None:
            heading_deg = drawn_deg
        elif abs((heading_deg - drawn_deg + 180) % 360 - 180) > _HEADINGS_AGREE_DEG:
            raise InputError(
                f"The line runs towards {drawn_deg:.0f}°, but its heading is {heading_deg:g}°.",
                "Draw the line so that it ends at the nose wheel, or mend the heading.",
            )
    return Stand(name, latitude, longitude, heading_deg, source)
