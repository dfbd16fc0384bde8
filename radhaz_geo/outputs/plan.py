"""The plan as SVG, to scale and north up, for the sheet and the report."""

import base64
import cmath
import math
import textwrap

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from radhaz_geo.assessment.dimensions import dimensions, pointing_lines
from radhaz_geo.assessment.findings import AircraftFindings, Findings
from radhaz_geo.assessment.scenario import Level
from radhaz_geo.assessment.site import Backdrop, Pavement, Place
from radhaz_geo.exposure.standards import TIERS, Tier
from radhaz_geo.exposure.units import METRES_PER_FOOT
from radhaz_geo.geometry.frame import turned
from radhaz_geo.outputs import wording
from radhaz_geo.outputs.plan_paper import Labeller, Paper, svg_path
from radhaz_geo.outputs.plan_surroundings import Surroundings
from radhaz_geo.outputs.templating import render
from radhaz_geo.outputs.typesetting import text_width_em

_LONGEST_LABEL = 26
_MOST_PLACE_LABELS = 25
_CREDIT_MM = 1.8
_LAYERS = ("apron", "runway", "taxiway", "road", "stand", "building", "jet_bridge", "place")


def plan_svg(
    found: AircraftFindings,
    findings: Findings,
    backdrop: Backdrop,
    width_mm: float,
    height_mm: float,
    cones: bool = True,
    surroundings: Surroundings | None = None,
) -> tuple[str, int]:
    """The SVG, and its scale's denominator. For many plans, make their `surroundings` once."""
    surroundings = surroundings or Surroundings(findings, backdrop)
    site, level = findings.scenario.site, findings.scenario.analysis.cordon_level
    credit = "; ".join(filter(None, [site.imagery_attribution, *site.layout.attributions]))
    credits = _wrapped(credit, (width_mm - 3) / _CREDIT_MM)
    # The scale bar and credits have a strip of their own, so they never hide a zone.
    strip_mm = 8.5 + 1.25 * _CREDIT_MM * len(credits)
    paper = _paper(found, level, width_mm, height_mm - strip_mm, cones)
    frame = found.aircraft.frame

    zones = _zones_mm(found, found, level, paper)
    outline = paper.shape(found.outline or shapely.Polygon())
    labeller = Labeller(paper, [outline, *zones.values()])
    antennas = [paper.point((p.source.east_m, p.source.north_m)) for p in found.antennas]
    for antenna in antennas:
        labeller.reserve(_disc(antenna, 1.2))
    cone_marks = _cone_marks(found, paper, labeller) if cones else []
    dimension_lines = _dimension_lines(found, level, paper, labeller)
    conflicts = _conflict_marks(found, paper, labeller)
    nose = paper.point(_nose_m(found))
    if found.aircraft.route:
        labeller.add("Start", nose, "aircraft", beside=True, needed=True)
    elif cone_marks and found.outline:
        labeller.add("Nose", nose, "aircraft", beside=True, needed=True)
    neighbours = _neighbours(found, surroundings.neighbours(found, paper), level, paper, labeller)
    layout = sorted(surroundings.layout(frame, paper), key=lambda e: _LAYERS.index(e[0].kind))
    _name_places(found, layout, paper, labeller)
    jpeg = surroundings.imagery_jpeg(frame, paper)
    route = found.aircraft.route
    svg = render(
        "plan.svg",
        paper=paper,
        height_mm=height_mm,
        imagery=jpeg and base64.b64encode(jpeg).decode(),
        layout=_layout_paths(layout, paper, over_imagery=bool(jpeg)),
        neighbours=neighbours,
        outline=svg_path(outline),
        zones={tier: svg_path(shape) for tier, shape in zones.items()},
        route=route and _arrow(*map(complex, *paper.to_mm(route.points_m).T)),
        pointings=[_arrow(*map(paper.point, ends)) for ends in pointing_lines(found)],
        centreline=_centreline(found, paper) if cone_marks else "",
        nose=nose if cone_marks else None,
        tapes=[svg_path(paper.shape(cordon.tape)) for cordon in found.cordons if cones],
        cones=cone_marks,
        dimensions=dimension_lines,
        conflicts=conflicts,
        antennas=antennas,
        labels=labeller.labels,
        bars=[_bar(paper, "m", 1), _bar(paper, "ft", METRES_PER_FOOT)],
        credits=credits,
        credit_mm=_CREDIT_MM,
        colours=wording.COLOURS,
    )
    return svg, paper.scale


def conflict_letters(found: AircraftFindings) -> list[str]:
    """What the plan marks each conflict with: A to Z, then AA. The cones have the numbers."""
    return [_letters(number) for number in range(len(found.conflicts))]


def _letters(number: int) -> str:
    return (_letters(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def _paper(
    found: AircraftFindings, level: Level, width_mm: float, height_mm: float, cones: bool
) -> Paper:
    """The whole airframe, unless that would leave the zones too small to read."""
    needed = [
        shapely.Point(_nose_m(found)),
        *(shapely.Point(p.source.east_m, p.source.north_m).buffer(3) for p in found.antennas),
        *(zone.shape for zone in found.zones if zone.level == level),
        *(conflict.overlap for conflict in found.conflicts),
        *(shapely.Point(c.east_m, c.north_m) for e in found.cordons for c in e.cones if cones),
    ]
    if found.aircraft.route:
        needed.append(shapely.LineString(found.aircraft.route.points_m))
    close, whole = (
        Paper.showing(tuple(shapely.total_bounds(shapes)), width_mm, height_mm)
        for shapes in (needed, [*needed, found.outline])
    )
    if whole.scale <= 400:
        return whole
    return whole if whole.scale <= 1.3 * close.scale else _no_closer_than(close, 300)


def _no_closer_than(paper: Paper, scale: int) -> Paper:
    return Paper(paper.width_mm, paper.height_mm, paper.centre_m, max(paper.scale, scale))


def _nose_m(found: AircraftFindings) -> tuple[float, float]:
    aircraft = found.aircraft
    east_m, north_m = turned(aircraft.right_forward_m(0, 0), aircraft.drawn_heading_deg)
    return east_m, north_m


def _centreline(found: AircraftFindings, paper: Paper) -> str:
    """As far as the cones go, since their offsets are measured from it."""
    aircraft = found.aircraft
    afts_m = [0, *(cone.aft_m for cordon in found.cordons for cone in cordon.cones)]
    ends = [aircraft.right_forward_m(aft_m, 0) for aft_m in (min(afts_m), max(afts_m))]
    return svg_path(paper.shape(shapely.LineString(turned(ends, aircraft.drawn_heading_deg))))


def _on_paper(
    shape_m: BaseGeometry, owner: AircraftFindings, found: AircraftFindings, paper: Paper
) -> BaseGeometry:
    if owner is not found:
        theirs, ours = owner.aircraft.frame, found.aircraft.frame
        shape_m = shapely.transform(shape_m, lambda points: ours.to_local(theirs.to_lonlat(points)))
    return paper.shape(shape_m)


def _zones_mm(
    owner: AircraftFindings, found: AircraftFindings, level: Level, paper: Paper
) -> dict[Tier, BaseGeometry]:
    zones = {tier: owner.zone(tier, level) for tier in TIERS}
    return {tier: _on_paper(z.shape, owner, found, paper) for tier, z in zones.items() if z}


def _neighbours(
    found: AircraftFindings,
    near: list[AircraftFindings],
    level: Level,
    paper: Paper,
    labeller: Labeller,
) -> dict[str, list[str]]:
    paths: dict[str, list[str]] = {"outline": [], "controlled": [], "uncontrolled": []}
    for other in near:
        shapes = {str(tier): shape for tier, shape in _zones_mm(other, found, level, paper).items()}
        if other.outline:
            shapes["outline"] = _on_paper(other.outline, other, found, paper)
        in_view = {key: shape for key, shape in shapes.items() if shape.intersects(paper.box)}
        for key, shape in in_view.items():
            paths[key].append(svg_path(shape))
        if in_view:
            at = _middle([*in_view.values()][-1], paper)
            labeller.add(_shortened(other.aircraft.name), at, "aircraft")
    return paths


def _cone_marks(
    found: AircraftFindings, paper: Paper, labeller: Labeller
) -> list[tuple[complex, int | None, float]]:
    """Each cone's spot, number and radius. Where discs would touch, only some are numbered."""
    marks: list[tuple[complex, int | None, float]] = []
    numbered = np.array([], dtype=complex)
    for cordon in found.cordons:
        spots = np.array([paper.point((cone.east_m, cone.north_m)) for cone in cordon.cones])
        radius_mm = 2.4 if any(cone.number > 99 for cone in cordon.cones) else 1.9
        step_mm = float(np.median(abs(np.diff(spots)))) if len(spots) > 1 else math.inf
        every = next((n for n in (1, 2, 5, 10, 20, 50) if n * step_mm > 2.1 * radius_mm), 100)
        for cone, spot in zip(cordon.cones, spots.tolist(), strict=True):
            wanted = cone.number % every == 0 or cone is cordon.cones[0]
            if wanted and (abs(numbered - spot) > 2 * radius_mm).all():
                numbered = np.append(numbered, spot)
                marks.append((spot, cone.number, radius_mm))
            else:
                marks.append((spot, None, min(0.7, step_mm / 3)))
            labeller.reserve(_disc(spot, marks[-1][2]))
    return sorted(marks, key=lambda mark: mark[1] is not None)


def _dimension_lines(
    found: AircraftFindings, level: Level, paper: Paper, labeller: Labeller
) -> list[str]:
    zones = [zone for zone in found.zones if zone.level == level]
    each = [(zone.tier, line) for zone in zones for line in dimensions(found, zone)]
    paths = []
    for tier, dimension in sorted(each, key=lambda e: e[1].distance_m):
        start, end = paper.point(dimension.start_m), paper.point(dimension.end_m)
        tick = cmath.rect(0.9, cmath.phase(end - start) + math.pi / 2)
        paths.append(_line(start, end) + _line(end - tick, end + tick))
        text = wording.plan_distance(dimension.distance_m)
        labeller.add(text, end, tier, beside=True, needed=True)
    return paths


def _conflict_marks(found: AircraftFindings, paper: Paper, labeller: Labeller) -> list[str]:
    paths = []
    for letter, conflict in zip(conflict_letters(found), found.conflicts, strict=True):
        overlap = paper.shape(conflict.overlap)
        paths.append(svg_path(overlap.buffer(0.9 if overlap.area < 2 else 0)))
        labeller.add(letter, _middle(overlap, paper), "conflict", beside=True, needed=True)
    return paths


def _name_places(
    found: AircraftFindings,
    layout: list[tuple[Pavement | Place, BaseGeometry]],
    paper: Paper,
    labeller: Labeller,
) -> None:
    at_risk = {conflict.place.name for conflict in found.conflicts}
    named = {
        feature.name: shape
        for feature, shape in sorted(layout, key=lambda e: (e[1].area, e[1].length))
        if feature.name and (isinstance(feature, Place) or feature.kind == "stand")
    }
    centre = paper.box.centroid
    names = sorted(named, key=lambda name: (name not in at_risk, named[name].distance(centre)))
    for name in names[:_MOST_PLACE_LABELS]:
        shape = named[name]
        small = shape.length < 25
        labeller.add(_shortened(name), _middle(shape, paper), "place", beside=small)


def _layout_paths(
    layout: list[tuple[Pavement | Place, BaseGeometry]], paper: Paper, over_imagery: bool
) -> list[tuple[str, bool, str]]:
    """Each feature's kind, whether it is filled, and its path. Imagery shows pavement itself."""
    around = paper.box.buffer(2).bounds
    return [
        (
            feature.kind,
            shapely.get_dimensions(shape) != 1 and not (over_imagery and shape.area),
            svg_path(shapely.clip_by_rect(shape, *around)),
        )
        for feature, shape in layout
        if isinstance(feature, Place) or not over_imagery
    ]


def _bar(paper: Paper, unit: str, unit_m: float) -> tuple[str, float]:
    most = min(32, paper.width_mm / 3.5) / paper.mm_per_m / unit_m
    decade = 10 ** math.floor(math.log10(most))
    length = max(step * decade for step in (1, 2, 2.5, 5) if step * decade <= most)
    return f"{length:,.10g} {unit}", round(length * unit_m * paper.mm_per_m, 3)


def _middle(shape_mm: BaseGeometry, paper: Paper) -> complex:
    visible = shapely.make_valid(shape_mm).intersection(paper.box)
    if isinstance(visible, shapely.LineString) and not visible.is_empty:
        visible = visible.interpolate(0.5, normalized=True)
    point = (shape_mm if visible.is_empty else visible).representative_point()
    return complex(point.x, point.y)


def _arrow(*points: complex) -> tuple[str, str]:
    """The paths of a shaft and its head."""
    tip, back = points[-1], cmath.rect(2.2, cmath.phase(points[-2] - points[-1]))
    return _line(*points), _line(tip, tip + back * (1 + 0.35j), tip + back * (1 - 0.35j)) + "Z"


def _line(*points: complex) -> str:
    return svg_path(shapely.LineString([(point.real, point.imag) for point in points]))


def _disc(centre: complex, radius_mm: float) -> BaseGeometry:
    return shapely.Point(centre.real, centre.imag).buffer(radius_mm, quad_segs=3)


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL - 1]}…"


def _wrapped(text: str, width_em: float) -> list[str]:
    per_line = 0.9 * len(text) * width_em / max(text_width_em(text), 1)
    return textwrap.wrap(text, max(int(per_line), 1), max_lines=6, placeholder="…")
