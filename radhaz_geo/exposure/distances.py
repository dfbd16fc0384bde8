"""Safe distances for one antenna, and the warnings that go with them."""

from dataclasses import dataclass
from functools import lru_cache

from radhaz_geo.exposure.antenna import Antenna
from radhaz_geo.exposure.beam import volume_size
from radhaz_geo.exposure.density import DensityProfile, Method, density_profile
from radhaz_geo.exposure.standards import STANDARDS, TIERS, Limit, Standard, Tier
from radhaz_geo.exposure.units import metres

WHO: dict[Tier, str] = {
    "controlled": "RF-trained workers",
    "uncontrolled": "Public and untrained staff",
}
DISCLAIMER = "These figures are calculated. They do not replace an RF survey."


@dataclass(frozen=True)
class Basis:
    """What distances are judged by."""

    standard: Standard = STANDARDS["fcc"]
    method: Method = "conservative"
    reflection_factor: float = 1.0


@dataclass(frozen=True)
class TierDistances:
    main_beam_m: float
    sidelobe_m: float
    limit: Limit


@dataclass(frozen=True)
class SafeDistances:
    """How far to keep from an antenna, unrounded, under one method."""

    method: Method
    controlled: TierDistances
    uncontrolled: TierDistances
    profile: DensityProfile
    warnings: tuple[str, ...]

    def __getitem__(self, tier: Tier) -> TierDistances:
        return {"controlled": self.controlled, "uncontrolled": self.uncontrolled}[tier]


@lru_cache(maxsize=1024)
def distances_for(antenna: Antenna, basis: Basis) -> SafeDistances:
    profile = density_profile(antenna, basis.method, basis.reflection_factor)
    conservative = density_profile(antenna, "conservative", basis.reflection_factor)
    tiers = {}
    warnings = list(antenna.warnings)
    for tier in TIERS:
        limit = basis.standard.limit(tier, antenna.frequency_hz)
        main_beam_m = profile.main_beam_m(limit.w_m2)
        tiers[tier] = TierDistances(main_beam_m, profile.sidelobe_m(limit.w_m2), limit)
        conservative_m = conservative.main_beam_m(limit.w_m2)
        if main_beam_m < conservative_m:
            warnings.append(
                f"{WHO[tier]}: the {basis.method} method gives {metres(main_beam_m)} in the main "
                f"beam, but the conservative method gives {metres(conservative_m)}. "
                "Exposure between the two may be over the limit."
            )
        if (drawn_m := volume_size(antenna, profile, limit.w_m2).length_m) > main_beam_m:
            warnings.append(
                f"{WHO[tier]}: so efficient an aperture can peak above 4P/A and pass the limit. "
                f"Keep {metres(drawn_m)} along the beam, not {metres(main_beam_m)}; the zones do."
            )
        published = basis.standard.published_limit(tier, antenna.frequency_hz)
        if limit.w_m2 > published.w_m2:
            warnings.append(
                f"The operator's {tier} limit of {limit.mw_cm2:.3g} mW/cm² allows more than the "
                f"{published.mw_cm2:.3g} mW/cm² of {basis.standard.title}."
            )
    return SafeDistances(
        basis.method, tiers["controlled"], tiers["uncontrolled"], profile, tuple(warnings)
    )
