"""From a site's image files to encoded pictures, within a budget."""

import io
import math
from collections.abc import Callable, Sequence

import numpy as np
from PIL import Image

from radhaz_geo.assessment.site import Backdrop, Picture, Site
from radhaz_geo.errors import InputError, located, raise_together
from radhaz_geo.exposure.density import Floats
from radhaz_geo.inputs.imagery import coverage, tiling
from radhaz_geo.inputs.imagery.area import Area
from radhaz_geo.inputs.imagery.colours import Bytes
from radhaz_geo.inputs.imagery.projection import no_grid_downloads, projection_of
from radhaz_geo.inputs.imagery.source import Source, read_source
from radhaz_geo.inputs.imagery.tiling import Airfield, Tile
from radhaz_geo.inputs.imagery.warping import draw_tiles

MAX_FILES = 1000
MAX_DETAIL_PIXELS = 24_000_000
MAX_PICTURES = 200  # in each of the two layers
BYTES_FOR_ONE_AREA = 5_000_000
BYTES_PER_FURTHER_AREA = 100_000
MAX_BYTES = 12_000_000
_OVERVIEW_PIXELS = 1_000_000, 4_000_000  # for one area, and for many
_DETAIL_MARGIN_M = 40.0
_SMOOTH_PIXEL_M = 0.15


def build_backdrop(site: Site, areas: Sequence[Area]) -> Backdrop:
    warnings: list[str] = []
    on_map = [area for area in areas if abs(area.latitude_deg) <= tiling.MAX_LATITUDE_DEG]
    with no_grid_downloads():
        sources = _read_sources(site, warnings)
        pixel_m = coverage.usable_sources(sources, areas, warnings)
        if not on_map:
            raise InputError(
                f"A web map cannot show imagery beyond {tiling.MAX_LATITUDE_DEG:g}° of latitude.",
                "Leave the imagery out; the zones are drawn without it.",
                file=sources[0].path,
            )
        airfields = tiling.find_airfields(on_map, pixel_m)
        budget_bytes = min(
            BYTES_FOR_ONE_AREA + BYTES_PER_FURTHER_AREA * (len(areas) - 1), MAX_BYTES
        )
        share = 1.0
        while True:
            overview = _overview_tiles(airfields, len(areas), share)
            detail = _detail_tiles(airfields, share)
            canvases = draw_tiles([*_not_hidden(overview, detail), *detail], pixel_m)
            covered = _covered(canvases, coverage.centres(areas))
            if not covered.any():
                _check_not_blank([canvases[tile] for tile in detail], canvases, sources, areas)
            encoded = (_encode(tile, canvases.pop(tile)) for tile in list(canvases))
            pictures = tuple(picture for picture in encoded if picture)
            size_bytes = sum(len(picture.data) for picture in pictures)
            if size_bytes <= budget_bytes:
                break
            share = min(share, _pixels(detail) / MAX_DETAIL_PIXELS or share)
            share *= 0.8 * budget_bytes / size_bytes
    if lowered := [tile for tile in detail if tile.pixel_m > 1.05 * tile.airfield.pixel_m]:
        warnings.append(
            f"To keep the map small, imagery with {lowered[0].airfield.pixel_m:.2g} m pixels is "
            f"drawn at {lowered[0].pixel_m:.2g} m. Map a smaller area for full detail."
        )
    if missed := [area.name for area, shown in zip(areas, covered, strict=True) if not shown]:
        warnings.append(f"The imagery does not cover {coverage.listed(missed)}.")
    return Backdrop(pictures, tuple(dict.fromkeys(warnings)))


def _read_sources(site: Site, warnings: list[str]) -> list[Source]:
    if len(site.imagery) > MAX_FILES:
        raise InputError(
            f"{len(site.imagery):,} files are listed. The limit is {MAX_FILES:,}.",
            "List only the tiles around the aircraft, or merge them.",
            key="imagery",
        )
    assumed = None
    if site.imagery_crs is not None:
        with located(key="imagery_crs", value=site.imagery_crs):
            assumed = projection_of(site.imagery_crs)
            if assumed is None:
                raise InputError(
                    "This is not a known map coordinate system.",
                    'Give an EPSG code, such as "EPSG:32616".',
                )
    sources, errors = [], []
    for path in dict.fromkeys(site.imagery):
        try:
            sources.append(read_source(path, assumed, warnings))
        except InputError as error:
            errors.append(error)
    raise_together(errors)
    own = sources[0].projection.crs
    if assumed and not any(source.crs_is_assumed for source in sources) and own != assumed.crs:
        warnings.append(
            f"imagery_crs is not used: {sources[0].path.name} names its own CRS, {own.name}."
        )
    return sources


def _detail_tiles(airfields: Sequence[Airfield], share: float) -> list[Tile]:
    def margin_m(airfield: Airfield) -> float:
        return min(_DETAIL_MARGIN_M, 300 * airfield.pixel_m)

    def smooth_m(airfield: Airfield) -> float:
        # Coarse pixels are enlarged here, since a cubic looks better than what a viewer does.
        return float(np.clip(_SMOOTH_PIXEL_M, airfield.pixel_m / 3, airfield.pixel_m))

    return _fit(airfields, margin_m, smooth_m, MAX_DETAIL_PIXELS * share)


def _overview_tiles(airfields: Sequence[Airfield], area_count: int, share: float) -> list[Tile]:
    def margin_m(airfield: Airfield) -> float:
        if all(source.overview_factors for source in airfield.source_boxes):
            return tiling.SURROUNDINGS_M
        # Without overviews, every pixel of the surroundings has to be decoded.
        return min(tiling.SURROUNDINGS_M, 1500 * airfield.pixel_m)

    fewest, most = _OVERVIEW_PIXELS
    budget = min(fewest * area_count, most) * min(1.0, 4 * share)
    return _fit(airfields, margin_m, lambda airfield: airfield.pixel_m, budget)


def _fit(
    airfields: Sequence[Airfield],
    margin_m: Callable[[Airfield], float],
    best_pixel_m: Callable[[Airfield], float],
    budget_pixels: float,
) -> list[Tile]:
    """Tiles around the areas, with pixels as near the best size as the budget allows."""
    wanted = {field: tiling.wanted_boxes(field, margin_m(field)) for field in airfields}
    sizes_m = np.vstack([np.zeros((1, 2)), *(b[:, 2:] - b[:, :2] for b in wanted.values())])
    # No finer than the largest box alone allows, so that a hopeless grid is never laid out.
    least_m = math.sqrt(sizes_m.prod(axis=1).max() / budget_pixels)
    while True:
        tiles = [
            tile
            for field, boxes in wanted.items()
            for tile in tiling.lay_tiles(field, boxes, max(best_pixel_m(field), least_m))
        ]
        excess = max(_pixels(tiles) / budget_pixels, len(tiles) / MAX_PICTURES)
        if excess <= 1:
            return tiles
        least_m = min(tile.pixel_m for tile in tiles) * max(math.sqrt(excess), 1.03)


def _pixels(tiles: Sequence[Tile]) -> int:
    return sum(tile.width * tile.height for tile in tiles)


def _not_hidden(overview: Sequence[Tile], detail: Sequence[Tile]) -> list[Tile]:
    """The overview is needless where a small image fits whole into one detailed tile."""

    def hides(upper: Tile, lower: Tile) -> bool:
        slack = 4 * lower.pixel_m / upper.pixel_m
        corners = upper.to_pixels(lower.to_lonlat(lower.mesh()[[0, -1]]))
        return bool((corners[0] > -slack).all() and (corners[1] < upper.mesh()[-1] + slack).all())

    return [lower for lower in overview if not any(hides(upper, lower) for upper in detail)]


def _covered(canvases: dict[Tile, Bytes], lonlat: Floats) -> "np.typing.NDArray[np.bool_]":
    covered = np.zeros(len(lonlat), dtype=bool)
    for tile, canvas in canvases.items():
        pixels = np.floor(tile.to_pixels(lonlat))
        inside = ((pixels >= 0) & (pixels < [tile.width, tile.height])).all(axis=1)
        columns, rows = pixels[inside].astype(int).T
        covered[inside] |= canvas[3, rows, columns] > 0
    return covered


def _check_not_blank(
    detail: Sequence[Bytes],
    canvases: dict[Tile, Bytes],
    sources: Sequence[Source],
    areas: Sequence[Area],
) -> None:
    if any(canvas[3].any() for canvas in detail):
        return
    for source in sources:
        distances_m = source.distances_m(coverage.centres(areas))
        if distances_m.min() < 1:
            raise InputError(
                f"The image holds only nodata around {areas[int(distances_m.argmin())].name}.",
                "Check the aircraft's position, or use an image that shows that place.",
                file=source.path,
            )
    if not any(canvas[3].any() for canvas in canvases.values()):
        raise coverage.far_away(sources, areas)


def _encode(tile: Tile, canvas: Bytes) -> Picture | None:
    image = Image.merge("RGBA", [Image.fromarray(plane) for plane in canvas])
    box = image.getbbox()
    if box is None:
        return None
    encoded = io.BytesIO()
    image.crop(box).save(encoded, "WEBP", quality=85, method=1)
    (west, north), (east, south) = tile.to_lonlat(np.reshape(box, (2, 2)).astype(float)).tolist()
    turn_deg = 360 * math.floor((west + 180) / 360)
    return Picture(encoded.getvalue(), "image/webp", west - turn_deg, south, east - turn_deg, north)
