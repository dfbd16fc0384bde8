"""Few points, a limited distance apart, whose straight tape goes round a shape."""

import cmath
import math

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from radhaz_geo.exposure.density import Floats

_COMPASS = np.exp(1j * np.linspace(0, math.tau, 16, endpoint=False))


def tape_around(shape: BaseGeometry, spacing_m: float, clearance_m: float) -> Floats:
    """Rows of (east, north), clockwise. The tape is convex, which is the shortest way round."""
    inner = shapely.buffer(shape.convex_hull, clearance_m, join_style="mitre", mitre_limit=1.5)
    corners_m = shapely.get_coordinates(inner)[:-1] @ np.array([1, 1j])
    # Standing off lets one tape pass a curve in a long stretch; more would waste apron.
    standoff_m = min(0.2 * spacing_m, 0.5 * inner.length / math.tau)
    points_m = _walk(corners_m, spacing_m, standoff_m)
    gaps_m = np.abs(points_m - np.roll(points_m, 1))
    if gaps_m.min() < 0.5 * gaps_m.max():
        evened_m = _walk(corners_m, min(spacing_m, 1.06 * gaps_m.mean()), standoff_m)
        points_m = evened_m if len(evened_m) <= len(points_m) else points_m
    return np.column_stack([points_m.real, points_m.imag])


def _walk(
    corners_m: NDArray[np.complex128], spacing_m: float, standoff_m: float
) -> NDArray[np.complex128]:
    """From each point follow the tangent as far as the spacing and the standoff allow."""
    centre_m = complex(corners_m.mean())
    corners_m = corners_m - centre_m
    fence_m = (corners_m[:, None] / _COMPASS).real.max(axis=0) + standoff_m
    farthest_m = complex(corners_m[np.abs(corners_m).argmax()])
    start_m = here_m = farthest_m * (1 + 0.6 * standoff_m / abs(farthest_m))
    # The walk ends on crossing the start's other tangent, since the start is in sight from there.
    homeward = cmath.rect(1, cmath.phase(-start_m) + _bearings_rad(corners_m, start_m).min())
    points_m = [start_m]
    while True:
        direction = cmath.rect(1, cmath.phase(-here_m) + _bearings_rad(corners_m, here_m).max())
        closing = (direction / _COMPASS).real
        room_m = (fence_m - (here_m / _COMPASS).real)[closing > 1e-6]
        step_m = direction * min(spacing_m, float((room_m / closing[closing > 1e-6]).min()))
        hidden_m, gain_m = ((here_m - start_m) / homeward).imag, -(step_m / homeward).imag
        if gain_m >= hidden_m and len(points_m) > 1:
            here_m += step_m * hidden_m / gain_m
            steps = math.ceil(abs(start_m - here_m) / spacing_m)
            points_m += [here_m + (start_m - here_m) * step / steps for step in range(steps)]
            return np.array(points_m) + centre_m
        here_m += step_m
        points_m.append(here_m)


def _bearings_rad(corners_m: NDArray[np.complex128], from_m: complex) -> Floats:
    """How far each corner lies to the left of the centre, seen from a point."""
    sights = (corners_m - from_m) / -from_m
    return np.where(np.abs(sights) > 1e-9, np.angle(sights), 0)
