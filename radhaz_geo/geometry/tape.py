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
    points_m, walked_rad = [], 0.0
    while True:
        points_m.append(here_m)
        sights = (corners_m - here_m) / -here_m  # real is towards the centre, and left is up
        tangent_rad = np.where(np.abs(sights) > 1e-9, np.angle(sights), 0).max()
        if walked_rad > math.pi and cmath.phase((start_m - here_m) / -here_m) >= tangent_rad:
            steps = math.ceil(abs(start_m - here_m) / spacing_m)
            points_m += [here_m + (start_m - here_m) * step / steps for step in range(1, steps)]
            return np.array(points_m) + centre_m
        direction = cmath.rect(1, cmath.phase(-here_m) + tangent_rad)
        closing = np.maximum((direction / _COMPASS).real, 1e-12)
        to_fence_m = ((fence_m - (here_m / _COMPASS).real + 1e-9) / closing).min()
        next_m = here_m + direction * min(spacing_m, to_fence_m)
        walked_rad -= cmath.phase(next_m / here_m)
        here_m = next_m
