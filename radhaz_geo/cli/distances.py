"""radhaz-geo distances"""

from dataclasses import replace

import click

from radhaz_geo.cli import console, options
from radhaz_geo.exposure.antenna import Antenna
from radhaz_geo.exposure.beam import WIDEST_BEAM_RAD, half_angle_rad, volume_size
from radhaz_geo.exposure.density import METHODS, Method
from radhaz_geo.exposure.distances import DISCLAIMER, WHO, Basis, SafeDistances, distances_for
from radhaz_geo.exposure.standards import TIERS
from radhaz_geo.exposure.units import W_M2_PER_MW_CM2, metres, metres_and_feet


@click.command("distances")
@click.argument("model", required=False)
@options.antenna_flags
@options.as_json
def run(model: str | None, as_json: bool, **flags: object) -> None:
    """Show an antenna's safe distances by all three methods.

    MODEL is a built-in antenna, such as rantec-18-ku. Flags override it, or describe another.
    """
    name, antenna = options.antenna_from(model, flags)
    basis = options.basis_from(flags)
    by_method = {each: distances_for(antenna, replace(basis, method=each)) for each in METHODS}
    console.warn(by_method[basis.method].warnings)
    if as_json:
        console.print_json(_record(antenna, basis, by_method))
    else:
        _print_summary(name, antenna, basis, by_method)


def _print_summary(
    name: str, antenna: Antenna, basis: Basis, by_method: dict[Method, SafeDistances]
) -> None:
    chosen = by_method[basis.method]
    print(console.paragraph(f"{name}: {antenna.summary}"))
    reflections = f", reflection factor {basis.reflection_factor:g}" * (
        basis.reflection_factor != 1
    )
    print(f"Limits: {basis.standard.title}{reflections}\n")
    rows = [["", *METHODS]]
    for tier in TIERS:
        rows.append([f"{WHO[tier]}", *[""] * len(METHODS)])
        for label, field in (("  main beam", "main_beam_m"), ("  sidelobes", "sidelobe_m")):
            figures_m = (getattr(by_method[method][tier], field) for method in METHODS)
            rows.append([label, *map(metres_and_feet, figures_m)])
    console.print_table(rows)

    print(f"\nBy the {basis.method} method, while the antenna can transmit:")
    for tier in reversed(TIERS):
        limit = chosen[tier].limit
        size = volume_size(antenna, chosen.profile, limit.w_m2)
        if size.length_m and half_angle_rad(antenna) > WIDEST_BEAM_RAD:
            rule = f"{metres(size.length_m)} away in every direction"
        elif size.length_m > size.ball_radius_m:
            rule = (
                f"{metres(size.length_m)} away along the beam and {metres(size.ball_radius_m)} "
                "in every other direction"
            )
        else:
            rule = f"{metres(size.ball_radius_m)} away, clear of the antenna itself"
        why = (
            f"the {tier} limit is {limit.mw_cm2:.3g} mW/cm² over {limit.averaging_min:.3g} minutes"
        )
        print(console.paragraph(f"{WHO[tier]} stay {rule} ({why}).", "  ", "- "))
    if antenna.flat_panel:
        print("A flat panel’s beam widens as it drops, and near the horizon fills every direction.")
    print(f"\n{DISCLAIMER}")


def _record(
    antenna: Antenna, basis: Basis, by_method: dict[Method, SafeDistances]
) -> dict[str, object]:
    chosen = by_method[basis.method]

    def of_aperture(value: float, scale: float = 1.0) -> float | None:
        return value / scale if antenna.area_m2 else None

    return {
        "standard": basis.standard.name,
        "method": basis.method,
        "reflection_factor": basis.reflection_factor,
        "near_field_extent_m": of_aperture(chosen.profile.near_field_extent_m),
        "far_field_start_m": of_aperture(chosen.profile.far_field_start_m),
        "warnings": chosen.warnings,
        "antenna": {
            "wavelength_m": antenna.wavelength_m,
            "area_m2": of_aperture(antenna.area_m2),
            "power_w": antenna.peak_feed_power_w,
            "gain_dbi": antenna.peak_gain_dbi,
            "eirp_dbw": antenna.peak_eirp_dbw,
            "efficiency": antenna.aperture_efficiency,
            "duty_cycle": antenna.duty_cycle,
        },
        "limits": {
            tier: {"mw_cm2": limit.mw_cm2, "averaging_min": float(limit.averaging_min)}
            for tier in TIERS
            for limit in [chosen[tier].limit]
        },
        "methods": {
            method: {
                "surface_mw_cm2": of_aperture(each.profile.surface_w_m2, W_M2_PER_MW_CM2),
                "near_field_mw_cm2": of_aperture(each.profile.near_field_w_m2, W_M2_PER_MW_CM2),
                "far_field_mw_cm2": of_aperture(each.profile.far_field_w_m2, W_M2_PER_MW_CM2),
                **{
                    tier: {
                        "main_beam_m": each[tier].main_beam_m,
                        "sidelobe_m": each[tier].sidelobe_m,
                    }
                    for tier in TIERS
                },
            }
            for method, each in by_method.items()
        },
        "disclaimer": DISCLAIMER,
    }
