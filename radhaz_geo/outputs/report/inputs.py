"""The tables of an antenna's inputs and limits."""

from radhaz_geo.exposure.antenna import DEFAULT_SIDELOBE_DB, Antenna
from radhaz_geo.exposure.distances import WHO, Basis, SafeDistances
from radhaz_geo.exposure.standards import OPERATOR, TIERS
from radhaz_geo.outputs.report.figures import Densities, decibels, figure, given

_GIVEN = "Given"
# quantity, the name of its symbol in the template, value, source
Row = tuple[str, str, str, str]


def input_rows(antenna: Antenna, basis: Basis) -> list[Row]:
    return [
        ("Frequency", "f", f"{given(antenna.frequency_hz / 1e9)} GHz", _GIVEN),
        ("Wavelength", "lambda", f"{figure(antenna.wavelength_m)} m", "Speed of light ÷ frequency"),
        *_aperture_rows(antenna),
        *_gain_rows(antenna),
        *_power_rows(antenna),
        (
            "Sidelobes, below the main beam",
            "L",
            f"{given(antenna.sidelobe_db)} dB",
            _default_or_given(antenna.sidelobe_db, DEFAULT_SIDELOBE_DB),
        ),
        (
            "Reflection factor",
            "F",
            given(basis.reflection_factor),
            "Default: none added"
            if basis.reflection_factor == 1
            else "Given; scales every density",
        ),
    ]


def limit_rows(distances: SafeDistances, basis: Basis, frequency_hz: float) -> list[list[str]]:
    printed = Densities.judged_by(distances)
    rows = []
    for tier in TIERS:
        limit = distances[tier].limit
        source = basis.standard.title
        if limit.standard == OPERATOR:
            published_w_m2 = basis.standard.published_limit(tier, frequency_hz).w_m2
            source = f"The operator’s own; {source} gives {printed.mw_cm2(published_w_m2)} mW/cm²"
        density = f"{printed.mw_cm2(limit.w_m2)} mW/cm² ({printed.w_m2(limit.w_m2)} W/m²)"
        rows.append([tier.capitalize(), WHO[tier], density, minutes(limit.averaging_min), source])
    return rows


def minutes(averaging_min: float) -> str:
    return f"{averaging_min:.3g} min"


def _aperture_rows(antenna: Antenna) -> list[Row]:
    if not antenna.area_m2:
        return [("Aperture", "", "Unknown", "Not given")]
    long_side, area = f"{given(antenna.long_side_m)} m", f"{figure(antenna.area_m2)} m²"
    if antenna.diameter_m:
        rows = [("Diameter", "D", long_side, _GIVEN), ("Aperture area", "A", area, "πD²/4")]
    else:
        rows = [
            ("Longer side", "D", long_side, _GIVEN),
            ("Shorter side", "d", f"{given(antenna.short_side_m)} m", _GIVEN),
            ("Aperture area", "A", area, "Product of the sides"),
        ]
    return rows + [("Mounting", "", "Level flat panel, steered", _GIVEN)] * antenna.flat_panel


def _gain_rows(antenna: Antenna) -> list[Row]:
    rows = []
    if antenna.peak_gain_dbi is not None:
        if antenna.gain_dbi is not None:
            source = _GIVEN
        elif antenna.power_w is not None and antenna.eirp_dbw is not None:
            source = "EIRP ÷ power into the antenna"
        else:
            source = "4πηA/λ², OET 65 equation 15"
        rows.append(("Gain", "G", f"{decibels(antenna.peak_gain_dbi)} dBi", source))
    if antenna.aperture_efficiency is not None:
        source = _GIVEN if antenna.efficiency else "Gλ²/4πA, OET 65 equation 14"
        rows.append(("Aperture efficiency", "eta", figure(antenna.aperture_efficiency), source))
    return rows


def _power_rows(antenna: Antenna) -> list[Row]:
    rows = []
    if antenna.power_w is not None:
        rows.append(("Amplifier power, peak", "", f"{given(antenna.power_w)} W", _GIVEN))
    if antenna.power_w is not None or antenna.line_loss_db:
        source = _default_or_given(antenna.line_loss_db, 0)
        source += "; the EIRP is already net of it" * (antenna.power_w is None)
        rows.append(("Line loss", "", f"{given(antenna.line_loss_db)} dB", source))
    used = f"{decibels(antenna.peak_eirp_dbw)} dBW"
    if antenna.eirp_dbw is None:
        rows.append(("EIRP, peak", "", used, "Amplifier power − line loss + gain"))
    elif (typed := f"{decibels(antenna.eirp_dbw)} dBW") == used:
        rows.append(("EIRP, peak", "", used, _GIVEN))
    else:
        rows.append(("EIRP, peak, as given", "", typed, "Given; the higher figure is used"))
        rows.append(("EIRP, peak", "", used, "Amplifier power − line loss + gain"))
    duty = antenna.duty_cycle
    rows.append(("Duty cycle", "", f"{given(100 * duty)}%", _default_or_given(duty, 1)))
    rows.append(("EIRP, mean", "E", f"{figure(antenna.mean_eirp_w)} W", "Peak EIRP × duty cycle"))
    if antenna.mean_feed_power_w:
        power = f"{figure(antenna.mean_feed_power_w)} W"
        rows.append(("Power into the antenna, mean", "P", power, "Mean EIRP ÷ gain"))
    return rows


def _default_or_given(value: float, default: float) -> str:
    return "Default" if value == default else _GIVEN
