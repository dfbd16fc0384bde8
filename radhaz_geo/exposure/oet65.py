"""The aperture equations of FCC OET Bulletin 65 (edition 97-01), one function each.

Equations 14 and 15, which relate gain and efficiency, are properties of `Antenna`.
"""

import math

from radhaz_geo.exposure.antenna import Antenna


def surface_w_m2(antenna: Antenna) -> float:
    """Equation 11: S_surface = 4P/A."""
    return 4 * antenna.mean_feed_power_w / antenna.area_m2


def near_field_extent_m(antenna: Antenna) -> float:
    """Equation 12: R_nf = D²/4λ."""
    return antenna.long_side_m**2 / (4 * antenna.wavelength_m)


def near_field_w_m2(antenna: Antenna) -> float:
    """Equation 13: S_nf = 16ηP/πD² for a circle, which is 4ηP/A."""
    return (antenna.aperture_efficiency or 0.0) * surface_w_m2(antenna)


def far_field_start_m(antenna: Antenna) -> float:
    """Equation 16: R_ff = 0.6 D²/λ."""
    return 0.6 * antenna.long_side_m**2 / antenna.wavelength_m


def intensity_w_sr(antenna: Antenna) -> float:
    """Equation 18, S_ff = PG/4πR², without its 1/R²."""
    return antenna.mean_eirp_w / (4 * math.pi)
