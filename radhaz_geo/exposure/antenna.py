"""An antenna as its datasheet gives it, and the figures that follow."""

import math
import numbers
from dataclasses import dataclass, replace
from functools import cached_property

from radhaz_geo.errors import InputError
from radhaz_geo.exposure.units import SPEED_OF_LIGHT_M_S, from_db, to_db

MAX_EIRP_DBW = 100.0
DEFAULT_SIDELOBE_DB = 12.0
_AGREEMENT_DB = 0.2
_LOW_EFFICIENCY = 0.25

# field: (the key that users type, lowest, highest, the range in words)
_RANGES = {
    "frequency_hz": ("frequency", 1e9, 100e9, "1 to 100 GHz"),
    "diameter_m": ("diameter", 0.001, 50, "1 mm to 50 m"),
    "aperture_width_m": ("aperture_width", 0.001, 50, "1 mm to 50 m"),
    "aperture_height_m": ("aperture_height", 0.001, 50, "1 mm to 50 m"),
    "gain_dbi": ("gain", -20, 90, "-20 to 90 dBi"),
    "efficiency": ("efficiency", 0.001, 1, "0.001 to 1 (65% is 0.65)"),
    "power_w": ("power", 1e-6, 1e7, "1 µW to 10 MW"),
    "eirp_dbw": ("eirp", -80, MAX_EIRP_DBW, "-80 to 100 dBW"),
    "line_loss_db": ("line_loss", 0, 60, "0 to 60 dB, written without a minus sign"),
    "duty_cycle": ("duty_cycle", 1e-6, 1, "above 0 to 1 (50% is 0.5)"),
    "sidelobe_db": ("sidelobe", 0, 60, "0 to 60 dB below the main beam, without a minus sign"),
}


@dataclass(frozen=True, kw_only=True)
class Antenna:
    """A transmitting antenna.

    Give the frequency and any two of `power_w` (the amplifier's peak output), `gain_dbi` and
    `eirp_dbw` (peak, net of line loss); with an aperture, `efficiency` can stand for the gain.
    Frequency and EIRP alone describe an antenna of unknown size, whose zone is a ball.
    """

    frequency_hz: float
    diameter_m: float | None = None
    aperture_width_m: float | None = None
    aperture_height_m: float | None = None
    gain_dbi: float | None = None
    efficiency: float | None = None
    power_w: float | None = None
    eirp_dbw: float | None = None
    line_loss_db: float = 0.0
    duty_cycle: float = 1.0
    sidelobe_db: float = DEFAULT_SIDELOBE_DB
    flat_panel: bool = False

    def __post_init__(self) -> None:
        self._check_ranges()
        self._check_aperture()
        self._check_power()

    @property
    def wavelength_m(self) -> float:
        return SPEED_OF_LIGHT_M_S / self.frequency_hz

    @property
    def long_side_m(self) -> float:
        """D: the diameter or longer side; 0 with no aperture."""
        return self.diameter_m or max(self.aperture_width_m or 0, self.aperture_height_m or 0)

    @property
    def short_side_m(self) -> float:
        """d: the diameter or shorter side; 0 with no aperture."""
        return self.diameter_m or min(self.aperture_width_m or 0, self.aperture_height_m or 0)

    @property
    def area_m2(self) -> float:
        """A: the aperture's area; 0 with no aperture."""
        return self.long_side_m * self.short_side_m * (math.pi / 4 if self.diameter_m else 1)

    @cached_property
    def peak_gain_dbi(self) -> float | None:
        """The gain as given, or else from power and EIRP, or else by OET 65 equation 15."""
        if self.gain_dbi is not None:
            return self.gain_dbi
        if self.eirp_dbw is not None and self._feed_power_dbw is not None:
            return self.eirp_dbw - self._feed_power_dbw
        if self.efficiency is not None:
            return self._ideal_gain_dbi + to_db(self.efficiency)
        return None

    @cached_property
    def aperture_efficiency(self) -> float | None:
        """η as given, or else by OET 65 equation 14."""
        return self.efficiency or self._efficiency_from_gain

    @cached_property
    def peak_eirp_dbw(self) -> float:
        """The higher of the EIRP as given and the power into the antenna times its gain."""
        return max(eirp for eirp in (self.eirp_dbw, self._eirp_from_power_dbw) if eirp is not None)

    @property
    def peak_feed_power_w(self) -> float | None:
        """The peak power into the antenna, where the gain is known."""
        gain_dbi = self.peak_gain_dbi
        return None if gain_dbi is None else from_db(self.peak_eirp_dbw - gain_dbi)

    @property
    def mean_feed_power_w(self) -> float:
        """P, after line loss and duty cycle; 0 where the gain is unknown."""
        return (self.peak_feed_power_w or 0.0) * self.duty_cycle

    @property
    def mean_eirp_w(self) -> float:
        return from_db(self.peak_eirp_dbw) * self.duty_cycle

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        implied = self._efficiency_from_gain
        if implied is None:
            return ()
        found = []
        if self.efficiency and abs(to_db(self.efficiency / implied)) > _AGREEMENT_DB:
            found.append(
                f"The gain implies an efficiency of {implied:.2f}, not the {self.efficiency:.2f} "
                "given. The gain sets the EIRP, and the given efficiency the near field."
            )
        lowest = min(implied, self.efficiency or implied)
        if lowest < _LOW_EFFICIENCY:
            found.append(
                f"An efficiency of {lowest:.2g} is unusually low. "
                "Check the gain, the frequency and the size of the aperture."
            )
        return tuple(found)

    @property
    def summary(self) -> str:
        """Its main figures in a line."""
        size = (
            f"{self.diameter_m:.4g} m dish"
            if self.diameter_m
            else f"{self.long_side_m:.4g} × {self.short_side_m:.4g} m aperture"
        )
        parts = {
            size if self.area_m2 else "aperture unknown": True,
            f"{self.frequency_hz / 1e9:g} GHz": True,
            f"{self.peak_gain_dbi or 0:.4g} dBi": self.peak_gain_dbi is not None,
            f"{self.peak_feed_power_w or 0:.3g} W in": self.peak_gain_dbi is not None,
            f"EIRP {self.peak_eirp_dbw:.4g} dBW": True,
            f"duty cycle {self.duty_cycle:g}": self.duty_cycle < 1,
            f"sidelobes {self.sidelobe_db:g} dB down": bool(self.area_m2),
        }
        return ", ".join(part for part, applies in parts.items() if applies)

    def at_eirp(self, eirp_dbw: float) -> "Antenna":
        """The same antenna, driven to another peak EIRP."""
        return replace(self, gain_dbi=self.peak_gain_dbi, power_w=None, eirp_dbw=eirp_dbw)

    @property
    def _feed_power_dbw(self) -> float | None:
        return None if self.power_w is None else to_db(self.power_w) - self.line_loss_db

    @property
    def _eirp_from_power_dbw(self) -> float | None:
        if self._feed_power_dbw is None or self.peak_gain_dbi is None:
            return None
        return self._feed_power_dbw + self.peak_gain_dbi

    @property
    def _ideal_gain_dbi(self) -> float:
        return to_db(4 * math.pi * self.area_m2 / self.wavelength_m**2)

    @property
    def _efficiency_from_gain(self) -> float | None:
        if not self.area_m2 or self.peak_gain_dbi is None:
            return None
        return from_db(self.peak_gain_dbi - self._ideal_gain_dbi)

    def _check_ranges(self) -> None:
        if self.flat_panel not in (True, False):
            raise InputError("This must be True or False.", key="flat_panel", value=self.flat_panel)
        for field, (key, lowest, highest, in_words) in _RANGES.items():
            value = getattr(self, field)
            if value is None and getattr(Antenna, field, 0) is None:
                continue
            if not isinstance(value, numbers.Real) or isinstance(value, bool):
                raise InputError("This must be a number.", key=field, value=repr(value))
            if not lowest <= float(value) <= highest:
                raise InputError(
                    "This is out of range.",
                    f"The {key} runs from {in_words}.",
                    key=key,
                    value=value,
                )

    def _check_aperture(self) -> None:
        sides = [self.aperture_width_m, self.aperture_height_m]
        if self.diameter_m and any(sides):
            raise InputError(
                "Both diameter and aperture_width or aperture_height are given.",
                "Keep diameter for a round aperture, or the two sides for a rectangular one.",
            )
        if any(sides) and not all(sides):
            raise InputError(
                "A rectangular aperture has two sides.",
                "Give both aperture_width and aperture_height.",
            )
        if self.efficiency is not None and not self.area_m2:
            raise InputError(
                "An efficiency means nothing without an aperture.",
                "Add diameter, or aperture_width and aperture_height.",
                key="efficiency",
            )
        if (self._efficiency_from_gain or 0) > 1 + 1e-9:
            raise InputError(
                f"This aperture cannot have a gain of {self.peak_gain_dbi:.2f} dBi; the most at "
                f"{self.frequency_hz / 1e9:g} GHz is {self._ideal_gain_dbi:.2f} dBi.",
                "Check the gain (or power and eirp), the frequency and the size of the aperture.",
                key="gain" if self.gain_dbi is not None else "eirp",
            )

    def _check_power(self) -> None:
        from_power_dbw = self._eirp_from_power_dbw
        if self.eirp_dbw is None and from_power_dbw is None:
            raise InputError(
                "The radiated power is unknown.", "Give eirp, or power with gain or efficiency."
            )
        _, lowest_dbi, highest_dbi, in_words = _RANGES["gain_dbi"]
        if not lowest_dbi <= (self.peak_gain_dbi or 0) <= highest_dbi:
            raise InputError(
                f"These figures give a gain of {self.peak_gain_dbi:.1f} dBi, outside {in_words}.",
                "Check the units of power and eirp: dBm is not dBW, and dBW is not W.",
                key="power",
            )
        if self.area_m2 and self.peak_gain_dbi is None:
            raise InputError(
                "The near field of an aperture needs the power that goes into it.",
                "Add gain, efficiency or power; or leave out the aperture for a ball-shaped zone.",
            )
        if (
            self.eirp_dbw is not None
            and from_power_dbw is not None
            and abs(self.eirp_dbw - from_power_dbw) > _AGREEMENT_DB + 1e-9
        ):
            raise InputError(
                f"The power, less line_loss, and the gain give an EIRP of {from_power_dbw:.2f} dBW"
                f", but eirp is {self.eirp_dbw:.2f} dBW.",
                f"Make them agree within {_AGREEMENT_DB} dB, or leave one of the three out.",
                key="eirp",
            )
        if self.peak_eirp_dbw > MAX_EIRP_DBW:
            raise InputError(
                f"The EIRP comes to {self.peak_eirp_dbw:.1f} dBW, over {MAX_EIRP_DBW:g} dBW.",
                "Check the units of the power: mW is not MW, and dBm is not dBW.",
                key="power",
            )


BUILT_IN_ANTENNAS = {
    # From the FCC exhibit "Radiation Hazard Analysis Rantec 18inch Ku Antenna".
    "rantec-18-ku": Antenna(diameter_m=0.4572, frequency_hz=14.5e9, gain_dbi=34.47, eirp_dbw=43.0),
}
