"""The width of the main beam, and the size of the volume to keep out of."""

import math
from dataclasses import dataclass, replace

from radhaz_geo.exposure.antenna import Antenna
from radhaz_geo.exposure.density import DensityProfile

WIDEST_BEAM_RAD = math.radians(30)  # a wider beam is taken to fill a ball

# From the diffraction integral, for edge tapers to 20 dB: the brightest point on the axis as a
# multiple of 4ηP/A, and of 4P/A for a lossless aperture.
_ROUND_PEAK = 1.35
_SQUARE_PEAK = 1.45
_LOSSLESS_PEAK = 1.11
_OBLONG = 1.5  # from this ratio of the sides on, the peak stays under 4P/A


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
    profile = zone_profile(antenna, profile)
    return VolumeSize(
        ball_radius_m=max(profile.sidelobe_m(limit_w_m2), antenna.long_side_m),
        length_m=profile.main_beam_m(limit_w_m2),
        near_radius_m=antenna.long_side_m,
    )


def zone_profile(antenna: Antenna, profile: DensityProfile) -> DensityProfile:
    """The profile that zones are drawn and summed by: its cap holds a tapered aperture's peak."""
    peak_w_m2 = _tapered_peak_w_m2(antenna, profile)
    return replace(profile, cap_w_m2=peak_w_m2) if peak_w_m2 > profile.cap_w_m2 else profile


def _tapered_peak_w_m2(antenna: Antenna, profile: DensityProfile) -> float:
    """The near-field peak of an efficient, strongly tapered aperture, which can pass 4P/A.

    Only `conservative`, which alone has both parts, allows for it: the others draw what is filed.
    """
    conservative = profile.cap_w_m2 and profile.bulletin_near_field_w_m2
    if not conservative or antenna.long_side_m >= _OBLONG * antenna.short_side_m:
        return 0.0
    # 4ηP/A, with the η that the gain implies.
    uniform_peak_w_m2 = 4 * profile.intensity_w_sr * (antenna.wavelength_m / antenna.area_m2) ** 2
    multiple = _ROUND_PEAK if antenna.diameter_m else _SQUARE_PEAK
    return min(multiple * uniform_peak_w_m2, _LOSSLESS_PEAK * profile.surface_w_m2)
