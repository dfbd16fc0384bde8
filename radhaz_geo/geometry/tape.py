"""Few points, a limited distance apart, whose straight tape goes round a shape."""

import cmath
import math

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from radhaz_geo.exposure.density import Floats

_COMPASS = np.exp(1j * np.linspace(0, math.tau, 16, endpoint=False))
_EVEN = 0.7  # the shortest gap over the longest
_MOST_LENGTHENING = 1.1
_STARTS = np.arange(16) / 16  # as shares of a gap

_Points = NDArray[np.complex128]  # east + north·j


def tape_around(hull: BaseGeometry, spacing_m: float, clearance_m: float) -> Floats:
    """Rows of (east, north), clockwise round a convex hull, which is the shortest way round."""
    inner = shapely.buffer(hull, clearance_m, join_style="mitre", mitre_limit=1.5)
    corners_m = shapely.get_coordinates(inner).view(complex)[:-1, 0]
    # Standing off lets one tape pass a curve in a long stretch; more would waste apron.
    standoff_m = min(0.2 * spacing_m, 0.5 * inner.length / math.tau)
    return _east_north(_evened(_walk(corners_m, spacing_m, standoff_m), corners_m, spacing_m))


def _east_north(points_m: _Points) -> Floats:
    return np.ascontiguousarray(points_m).view(np.float64).reshape(-1, 2)


def _evened(points_m: _Points, corners_m: _Points, spacing_m: float) -> _Points:
    """The walk leaves its slack in a short gap or two. Share it out, or save a point with it."""
    loop_m = np.append(points_m, points_m[0])
    gaps_m = np.abs(np.diff(loop_m))
    if gaps_m.min() >= _EVEN * gaps_m.max():
        return points_m
    walked_m = np.append(0, np.cumsum(gaps_m))
    fewest = max(len(points_m) - 1, math.ceil(0.98 * walked_m[-1] / spacing_m), 4)
    # A gap of a stride or two looks like a slip, and is worth a point or two to be rid of.
    most = len(points_m) + (1 + len(points_m) // 20) * int(gaps_m.min() < 0.5 * gaps_m.mean())
    for count in range(fewest, most + 1):
        # A row for each place to start from. Equal steps cut the corners, so push them out again.
        steps_m = (np.arange(count) + _STARTS[:, None]) * walked_m[-1] / count
        tapes_m = np.asarray(np.interp(steps_m, walked_m, loop_m), dtype=complex)
        after, before = (np.arange(count) + 1) % count, np.arange(count) - 1
        outward = 1j * np.sign(tapes_m[:, after] - tapes_m)
        reach_m = _east_north(corners_m) @ _east_north(outward.ravel()).T
        cut_m = reach_m.max(axis=0).reshape(outward.shape) - (tapes_m / outward).real
        bisector = outward + outward[:, before]
        push_m = np.maximum(cut_m, cut_m[:, before])
        tapes_m += push_m * bisector / (bisector / outward).real
        tries_m = np.abs(tapes_m[:, after] - tapes_m)
        fits = (tries_m.max(axis=1) <= spacing_m) & (tries_m.min(axis=1) > gaps_m.min())
        fits &= tries_m.sum(axis=1) <= _MOST_LENGTHENING * walked_m[-1]
        if fits.any():
            return np.asarray(tapes_m[np.where(fits, tries_m.sum(axis=1), np.inf).argmin()])
    return points_m


def _walk(corners_m: _Points, spacing_m: float, standoff_m: float) -> _Points:
    """From each point follow the tangent as far as the spacing and the standoff allow."""
    centre_m = complex(corners_m.mean())
    corners_m = corners_m - centre_m
    reaches_m = (corners_m[:, None] / _COMPASS).real.max(axis=0)
    fences = list(zip(_COMPASS.conj().tolist(), (reaches_m + standoff_m).tolist(), strict=True))
    farthest_m = complex(corners_m[np.abs(corners_m).argmax()])
    start_m = here_m = farthest_m * (1 + 0.6 * standoff_m / abs(farthest_m))
    # The walk ends on crossing the start's other tangent, since the start is in sight from there.
    homeward = cmath.rect(1, cmath.phase(-start_m) + _bearings_rad(corners_m, start_m).min())
    points_m = [start_m]
    while True:
        direction = cmath.rect(1, cmath.phase(-here_m) + _bearings_rad(corners_m, here_m).max())
        room_m = [
            (fence_m - (here_m * facing).real) / closing
            for facing, fence_m in fences
            if (closing := (direction * facing).real) > 1e-6
        ]
        step_m = direction * min(spacing_m, *room_m)
        hidden_m, gain_m = ((here_m - start_m) / homeward).imag, -(step_m / homeward).imag
        if gain_m >= hidden_m and len(points_m) > 1:
            here_m += step_m * hidden_m / gain_m
            steps = math.ceil(abs(start_m - here_m) / spacing_m)
            points_m += [here_m + (start_m - here_m) * step / steps for step in range(steps)]
            return np.asarray(np.array(points_m) + centre_m)
        here_m += step_m
        points_m.append(here_m)


def _bearings_rad(corners_m: _Points, from_m: complex) -> Floats:
    """How far each corner lies to the left of the centre, seen from a point."""
    sights = (1 + 1e-9) - corners_m * (1 / from_m)  # the nudge puts a corner underfoot dead ahead
    return np.asarray(np.arctan2(sights.imag, sights.real))
