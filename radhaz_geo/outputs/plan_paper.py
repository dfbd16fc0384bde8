"""The paper that a plan is drawn on: its scale, and labels that keep out of each other's way."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from radhaz_geo.exposure.density import Floats
from radhaz_geo.outputs.typesetting import text_width_em

Bounds = tuple[float, float, float, float]
_ROUND_SCALES = (100, 125, 150, 200, 250, 300, 400, 500, 600, 750)
_MARGIN_MM = 7.0  # room for cone numbers


@dataclass(frozen=True)
class Paper:
    """Millimetres right and down from the top left corner, with north up."""

    width_mm: float
    height_mm: float
    centre_m: tuple[float, float]
    scale: int

    @classmethod
    def showing(cls, bounds_m: Bounds, width_mm: float, height_mm: float) -> "Paper":
        west, south, east, north = bounds_m
        least = 1000 * max(
            (east - west) / (width_mm - 2 * _MARGIN_MM),
            (north - south) / (height_mm - 2 * _MARGIN_MM),
        )
        scales = (scale * 10**power for power in range(9) for scale in _ROUND_SCALES)
        centre_m = (west + east) / 2, (south + north) / 2
        return cls(width_mm, height_mm, centre_m, next(s for s in scales if s >= least))

    @property
    def mm_per_m(self) -> float:
        return 1000 / self.scale

    @property
    def box(self) -> BaseGeometry:
        return shapely.box(0, 0, self.width_mm, self.height_mm)

    @property
    def reach_m(self) -> float:
        """From the frame's origin to beyond the farthest corner."""
        half_diagonal_m = math.hypot(self.width_mm, self.height_mm) / 2 / self.mm_per_m
        return math.hypot(*self.centre_m) + 1.1 * half_diagonal_m

    def to_mm(self, points_m: ArrayLike) -> Floats:
        from_centre_mm = (np.asarray(points_m) - self.centre_m) * [self.mm_per_m, -self.mm_per_m]
        return np.asarray(from_centre_mm + np.array([self.width_mm, self.height_mm]) / 2)

    def to_m(self, points_mm: ArrayLike) -> Floats:
        from_centre_mm = np.asarray(points_mm) - [self.width_mm / 2, self.height_mm / 2]
        return np.asarray(from_centre_mm / [self.mm_per_m, -self.mm_per_m] + self.centre_m)

    def point(self, point_m: tuple[float, float]) -> complex:
        return complex(*self.to_mm(point_m))

    def shape(self, shape_m: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape_m, self.to_mm)


@dataclass(frozen=True)
class Label:
    text: str
    style: str
    size_mm: float
    bold: bool
    centre: complex
    width_mm: float
    height_mm: float
    leader: tuple[complex, complex] | None


class Labeller:
    """Gives each label the nearest free spot, so the first to ask get the best."""

    def __init__(self, paper: Paper, best_left_clear: Iterable[BaseGeometry]) -> None:
        self.labels: list[Label] = []
        self._inside = paper.box.buffer(-0.8)
        self._taken: list[BaseGeometry] = []
        self._best_left_clear = list(best_left_clear)
        shapely.prepare(self._best_left_clear)

    def reserve(self, shape: BaseGeometry) -> None:
        self._taken.append(shape)

    def add(
        self, text: str, at: complex, style: str, *, beside: bool = False, needed: bool = False
    ) -> None:
        """A label that is not `needed` is left out if there is no room for it near by."""
        size_mm, bold = (2.5, True) if needed else (2.2, False)
        width_mm, height_mm = text_width_em(text, bold) * size_mm + 1.6, 1.5 * size_mm
        half = complex(width_mm, height_mm) / 2
        gaps_mm = np.repeat([1.5, 4, 7, 11, 16, 22, 30] if needed else [1.5, 4], 16)
        ways = np.resize([cmath.rect(1, n * math.tau / 16) for n in range(16)], len(gaps_mm))
        to_edge_mm = 1 / np.maximum(abs(ways.real) / half.real, abs(ways.imag) / half.imag)
        centres = at + ways * (to_edge_mm + gaps_mm)
        if not beside:
            centres, gaps_mm = np.append(at, centres), np.append(0, gaps_mm)
        low, high = centres - half, centres + half
        boxes = shapely.box(low.real, low.imag, high.real, high.imag)
        crowding = 10.0 * ~shapely.covers(self._inside, boxes)
        np.add.at(crowding, shapely.STRtree(self._taken).query(boxes, "dwithin", 0.3)[0], 1)
        cost = gaps_mm + 1000 * crowding
        for shape in self._best_left_clear:
            cost += 9 * shapely.intersects(shape, boxes)
        best = int(cost.argmin())
        if crowding[best] and not needed:
            return
        centre, leader = complex(centres[best]), None
        self.reserve(boxes[best])
        if gaps_mm[best] > (0 if needed else 2):
            leader = at, centre
            self.reserve(shapely.LineString([(end.real, end.imag) for end in leader]))
        self.labels.append(Label(text, style, size_mm, bold, centre, width_mm, height_mm, leader))


def svg_path(shape_mm: BaseGeometry) -> str:
    """Polygons and lines as they are, and a point as a small square."""
    if shape_mm.is_empty:
        return ""
    if isinstance(shape_mm, shapely.Point):
        return f"M{shape_mm.x - 0.7:.2f} {shape_mm.y - 0.7:.2f}h1.4v1.4h-1.4Z"
    if isinstance(shape_mm, shapely.Polygon):
        return "".join(f"{svg_path(ring)}Z" for ring in shapely.get_rings(shape_mm))
    if isinstance(shape_mm, shapely.LineString):
        return "M" + " ".join(map(str, shapely.get_coordinates(shape_mm).round(2).ravel().tolist()))
    return "".join(map(svg_path, shapely.get_parts(shape_mm)))
