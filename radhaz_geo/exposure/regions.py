"""The regions of OET Bulletin 65 along the beam, and what sets each safe distance."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from radhaz_geo.exposure.antenna import Antenna
from radhaz_geo.exposure.beam import WIDEST_BEAM_RAD, VolumeSize, half_angle_rad, volume_size
from radhaz_geo.exposure.density import DensityProfile

RegionName = Literal["surface", "near_field", "transition", "far_field"]
# What ends the main beam's excess: nothing is over; the far field, in its own region or nearer
# under a cap that is over the limit; the transition; or the step down where the far field starts.
Cause = Literal["never_over", "far_field", "capped_far_field", "transition", "step"]


@dataclass(frozen=True)
class Region:
    from_m: float
    to_m: float
    highest_w_m2: float

    def exceeds(self, limit_w_m2: float) -> bool:
        return self.highest_w_m2 > limit_w_m2


def regions(profile: DensityProfile) -> dict[RegionName, Region]:
    """Each region's highest on-axis density. An antenna with no aperture has no regions."""
    near_m, far_m = profile.near_field_extent_m, profile.far_field_start_m
    if not far_m:
        return {}
    return {
        "surface": Region(0.0, 0.0, profile.surface_w_m2),
        "near_field": Region(0.0, near_m, profile.near_field_w_m2),
        "transition": Region(near_m, far_m, float(profile.on_axis_w_m2(near_m))),
        "far_field": Region(far_m, math.inf, profile.far_field_w_m2),
    }


def far_field_range_m(intensity_w_sr: float, limit_w_m2: float) -> float:
    """Where OET 65 equation 18 meets the limit, whichever region that lies in."""
    return math.sqrt(intensity_w_sr / limit_w_m2)


def cause_of_distance(profile: DensityProfile, limit_w_m2: float) -> Cause:
    distance_m = profile.main_beam_m(limit_w_m2)
    if not distance_m:
        return "never_over"
    if distance_m > profile.far_field_start_m:
        return "far_field"
    if distance_m > replace(profile, cap_w_m2=0.0).main_beam_m(limit_w_m2):
        return "capped_far_field"
    return "step" if distance_m == profile.far_field_start_m else "transition"


def fills_ball(antenna: Antenna) -> bool:
    """Whether even the broadside beam is too wide, or too little known, to be drawn as a cone."""
    return half_angle_rad(antenna) > WIDEST_BEAM_RAD


def lowest_cone_elevation_deg(antenna: Antenna) -> float:
    """Below this elevation a flat panel's beam is so wide that it fills a ball."""
    return math.degrees(math.asin(min(half_angle_rad(antenna) / WIDEST_BEAM_RAD, 1)))


def broadside_volume(antenna: Antenna, profile: DensityProfile, limit_w_m2: float) -> VolumeSize:
    """The volume of a beam square to the aperture. One that fills a ball has no frustum."""
    size = volume_size(antenna, profile, limit_w_m2)
    if fills_ball(antenna):
        return replace(size, ball_radius_m=max(size.ball_radius_m, size.length_m), length_m=0.0)
    return size
