"""Every direction that a beam may take, and how wide it is in each."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from radhaz_geo.exposure.antenna import Antenna
from radhaz_geo.exposure.beam import WIDEST_BEAM_RAD, half_angle_rad
from radhaz_geo.exposure.density import Floats
from radhaz_geo.geometry.pointing import Attitude, Pointing, rotation

_MOST_WIDENING_IN_A_BAND = 0.04  # in tan θ
_MOST_BOW_IN_A_BAND = 0.001


@dataclass(frozen=True)
class Aim:
    """A pointing, the axes that it is given in, and its error."""

    pointing: Pointing
    axes: Attitude
    error_deg: float = 0.0
    panel_tilt_deg: float = 0.0

    @property
    def scan_slack_deg(self) -> float:
        """How far a flat panel's own elevation may differ from the pointing's."""
        return self.error_deg + self.panel_tilt_deg

    def along_and_across_m(
        self, offsets_m: Floats, low_deg: float, high_deg: float
    ) -> tuple[Floats, Floats]:
        """Points' distances along and from the nearest beam axis between two elevations.

        `offsets_m` has three rows: east, north and up from the antenna.
        """
        right, forward, up = self._to_middle_azimuth @ offsets_m
        level_squared = right * right + forward * forward
        if half_span := math.radians(self.pointing.azimuth_span_deg / 2):
            level = np.sqrt(level_squared)
            at_edge = forward * math.cos(half_span) + np.abs(right) * math.sin(half_span)
            forward = np.where(forward >= level * math.cos(half_span), level, at_edge)

        def along_at(elevation_deg: float) -> Floats:
            elevation = math.radians(elevation_deg)
            return np.asarray(forward * math.cos(elevation) + up * math.sin(elevation))

        along = along_at(low_deg)
        if high_deg > low_deg:
            upright = np.sqrt(forward * forward + up * up)
            half_band = math.radians(high_deg - low_deg) / 2
            between = along_at((low_deg + high_deg) / 2) >= upright * math.cos(half_band)
            along = np.where(between, upright, np.maximum(along, along_at(high_deg)))
        range_squared = level_squared + up * up
        across = np.sqrt(np.maximum(range_squared - along * along, 0))
        if self.error_deg:
            error = math.radians(self.error_deg)
            turned_across = across * math.cos(error) - along * math.sin(error)
            turned_along = along * math.cos(error) + across * math.sin(error)
            along = np.where(turned_across > 0, turned_along, np.sqrt(range_squared))
            across = np.maximum(turned_across, 0)
        return along, across

    @cached_property
    def _to_middle_azimuth(self) -> Floats:
        middle_deg = self.pointing.azimuth_from_deg + self.pointing.azimuth_span_deg / 2
        return (self.axes.matrix @ rotation(2, -math.radians(middle_deg))).T


@dataclass(frozen=True)
class Band:
    """Elevations over which tan θ stays under the straight line between its ends."""

    low_deg: float
    high_deg: float
    low_tan: float
    high_tan: float


@dataclass(frozen=True)
class Spread:
    fills_ball: bool
    bands: tuple[Band, ...]


def spread(antenna: Antenna, aim: Aim) -> Spread:
    """How wide the beam is over the aim's elevations. Only a flat panel's varies."""
    pointing = aim.pointing
    return _spread(
        antenna, pointing.elevation_low_deg, pointing.elevation_high_deg, aim.scan_slack_deg
    )


@lru_cache(maxsize=4096)
def _spread(antenna: Antenna, low_deg: float, high_deg: float, slack_deg: float) -> Spread:
    def tan_at(elevation_deg: float) -> float:
        return math.tan(min(half_angle_rad(antenna, elevation_deg - slack_deg), WIDEST_BEAM_RAD))

    def can_be_a_cone(elevation_deg: float) -> bool:
        return half_angle_rad(antenna, min(90, elevation_deg + slack_deg)) <= WIDEST_BEAM_RAD

    def bands(low: float, high: float) -> list[Band]:
        middle = (low + high) / 2
        bow = tan_at(middle) - (tan_at(low) + tan_at(high)) / 2
        if tan_at(low) - tan_at(high) > _MOST_WIDENING_IN_A_BAND or abs(bow) > _MOST_BOW_IN_A_BAND:
            return bands(low, middle) + bands(middle, high)
        # Where θ reaches its cap the curve has a kink, which can stand twice the bow above.
        lift = 2 * _MOST_BOW_IN_A_BAND if tan_at(high) < tan_at(low) == tan_at(-90) else 0.0
        return [Band(low, high, tan_at(low) + lift, tan_at(high) + lift)]

    fills_ball = half_angle_rad(antenna, max(-90, low_deg - slack_deg)) > WIDEST_BEAM_RAD
    if not can_be_a_cone(high_deg):
        return Spread(fills_ball, ())
    if not can_be_a_cone(low_deg):
        # The corners of the widest cone reach past the ball, so find where cones begin.
        cone_deg = high_deg
        while cone_deg - low_deg > 1e-6:
            middle_deg = (low_deg + cone_deg) / 2
            low_deg, cone_deg = (
                (low_deg, middle_deg) if can_be_a_cone(middle_deg) else (middle_deg, cone_deg)
            )
    return Spread(fills_ball, tuple(bands(low_deg, high_deg)))
