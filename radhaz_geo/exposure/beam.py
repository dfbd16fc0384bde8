"""The width of the main beam, and the size of the volume to keep out of."""

import math
from dataclasses import dataclass

from radhaz_geo.exposure.antenna import Antenna
from radhaz_geo.exposure.density import DensityProfile

WIDEST_BEAM_RAD = math.radians(30)  # a wider beam is taken to fill a ball


def half_angle_rad(antenna: Antenna, elevation_deg: float = 90.0) -> float:
    """θ = 1.6 λ/d. A level flat panel shows only d·sin(elevation) to its beam."""
    seen_m = antenna.short_side_m
    if antenna.flat_panel:
        seen_m *= math.sin(math.radians(elevation_deg))
    return 1.6 * antenna.wavelength_m / seen_m if seen_m > 0 else math.inf


@dataclass(frozen=True)
class VolumeSize:
    """A ball about the antenna, and a cone frustum along the pointing."""

    ball_radius_m: float
    length_m: float
    near_radius_m: float

    def far_radius_m(self, half_angle_rad: float) -> float:
        return max(self.near_radius_m, self.length_m * math.tan(half_angle_rad))


def volume_size(antenna: Antenna, profile: DensityProfile, limit_w_m2: float) -> VolumeSize:
    """The ball is never smaller than D, so that a result of 0 m still keeps people off."""
    return VolumeSize(
        ball_radius_m=max(profile.sidelobe_m(limit_w_m2), antenna.long_side_m),
        length_m=profile.main_beam_m(limit_w_m2),
        near_radius_m=antenna.long_side_m,
    )
