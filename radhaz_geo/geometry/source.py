"""A transmitting antenna in a local frame, and the density that it gives around it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from radhaz_geo.exposure.antenna import Antenna
from radhaz_geo.exposure.density import DensityProfile, Floats
from radhaz_geo.geometry.aim import Aim, spread

_FINEST_SHIFT_M = 0.01
_QUARTERS = np.array([[-1.0, -1, 1, 1], [-1, 1, -1, 1], [0, 0, 0, 0]])


@dataclass(frozen=True)
class Source:
    antenna: Antenna
    profile: DensityProfile
    aim: Aim
    east_m: float
    north_m: float
    height_m: float
    position_error_m: float = 0.0

    def in_another_frame(self, east_m: float, north_m: float, turn_deg: float) -> "Source":
        axes = replace(self.aim.axes, heading_deg=self.aim.axes.heading_deg + turn_deg)
        return replace(self, east_m=east_m, north_m=north_m, aim=replace(self.aim, axes=axes))

    def density_bounds_w_m2(
        self, centres_m: Floats, radius_m: float | Floats
    ) -> tuple[Floats, Floats]:
        """The least and most density within a radius of each centre, for the worst errors.

        `centres_m` has three rows: east, north and height. The density is S(range) in the beam,
        and elsewhere the lesser of that and the sidelobes' far field.
        """
        offsets_m = centres_m - np.array([[self.east_m], [self.north_m], [self.height_m]])
        east_m, north_m, up_m = offsets_m
        level_m = np.maximum(np.sqrt(east_m**2 + north_m**2) - self.position_error_m, 0)
        range_m = np.sqrt(level_m**2 + up_m**2)
        nearest_m, farthest_m = range_m - radius_m, range_m + radius_m
        least, most = self.profile.on_axis_bounds_w_m2(nearest_m, farthest_m)
        if spread(self.antenna, self.aim).fills_ball:
            return least, most
        gap_at_least_m, gap_at_most_m = self._gap_bounds_m(offsets_m, radius_m)
        sidelobe = self.profile.sidelobe_w_m2
        return (
            np.where(gap_at_most_m <= -radius_m, least, np.minimum(least, sidelobe(farthest_m))),
            np.where(gap_at_least_m <= radius_m, most, np.minimum(most, sidelobe(nearest_m))),
        )

    def _gap_m(self, offsets_m: Floats) -> Floats:
        """The distance to the beam, or less; negative inside it."""
        gaps_m = []
        for band in spread(self.antenna, self.aim).bands:
            along_m, across_m = self.aim.along_and_across_m(offsets_m, band.low_deg, band.high_deg)
            from_cone_m = (across_m - along_m * band.low_tan) / math.hypot(1, band.low_tan)
            from_side_m = np.minimum(across_m - self.antenna.long_side_m, from_cone_m)
            gaps_m.append(np.maximum(from_side_m, -along_m))
        return gaps_m[0] if len(gaps_m) == 1 else np.asarray(np.min(gaps_m, axis=0))

    def _gap_bounds_m(self, offsets_m: Floats, radius_m: float | Floats) -> tuple[Floats, Floats]:
        """Bounds on the least gap as the antenna shifts level by up to its position error.

        Growing the radius by the error would grow the beam downward too. So search the shifts:
        quarter each square of them that might yet settle whether the beam is met.
        """
        at_most_m = self._gap_m(offsets_m)
        error_m = self.position_error_m
        if not error_m:
            return at_most_m, at_most_m
        radii_m = np.broadcast_to(radius_m, at_most_m.shape)
        at_least_m = np.full_like(at_most_m, np.inf)
        point = np.flatnonzero((at_most_m - error_m <= radii_m) & (at_most_m > -radii_m))
        shifts_m, half_side_m = np.zeros((3, len(point))), error_m
        while len(point):
            half_side_m /= 2
            slack_m = half_side_m * math.sqrt(2)
            point = np.repeat(point, 4)
            shifts_m = (shifts_m[:, :, None] + half_side_m * _QUARTERS[:, None]).reshape(3, -1)
            shift_m = np.sqrt(shifts_m[0] ** 2 + shifts_m[1] ** 2)
            gap_m = self._gap_m(offsets_m[:, point] + shifts_m)
            np.minimum.at(at_most_m, point, gap_m + np.maximum(shift_m - error_m, 0))
            radius, best_m = radii_m[point], at_most_m[point]
            sought_m = np.where(best_m <= radius, -radius, radius)
            is_open = (shift_m - slack_m <= error_m) & (gap_m - slack_m <= sought_m)
            is_open &= best_m > -radius
            is_finest = slack_m <= np.maximum(radius / 2, max(_FINEST_SHIFT_M, error_m / 256))
            unsettled = is_open & is_finest
            np.minimum.at(at_least_m, point[unsettled], gap_m[unsettled] - slack_m)
            point, shifts_m = point[is_open & ~is_finest], shifts_m[:, is_open & ~is_finest]
        return np.minimum(at_least_m, at_most_m), at_most_m
