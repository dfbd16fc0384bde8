"""Draw made-up-apron.tif, a GeoTIFF of an apron that does not exist, and print its stands.

It lies in the middle of Lake Michigan, so that nobody takes it for a real airfield.
Lengths are metres from the top left corner, x to the right and y down.
"""

from pathlib import Path

import numpy as np
import rasterio
from affine import Affine
from PIL import Image, ImageDraw, ImageFont
from pyproj import Geod, Transformer

CRS, WEST, NORTH = "EPSG:32616", 480_000, 4_760_000
WIDTH_M, HEIGHT_M, PIXEL_M = 200, 150, 0.25
STAND_X, STOP_Y, TAXIWAY_Y = {"A1": 55, "A2": 100, "A3": 145}, 42, 108
SCALE = 16  # drawn at four times the size, then reduced, for smooth edges
YELLOW, WHITE, SHADOW = "#f2c21b", "#f4f4f0", (20, 25, 40, 80)

random = np.random.default_rng(1)
image = Image.new("RGB", (WIDTH_M * SCALE, HEIGHT_M * SCALE), "#6c8a52")
pen = ImageDraw.Draw(image, "RGBA")


def box(left, top, right, bottom, colour, radius=0):
    pen.rounded_rectangle([v * SCALE for v in (left, top, right, bottom)], radius * SCALE, colour)


def line(points, colour, width):
    pen.line([(x * SCALE, y * SCALE) for x, y in points], colour, round(width * SCALE), "curve")


def text(x, y, words, size, colour):
    font = ImageFont.load_default(size * SCALE)
    pen.text((x * SCALE, y * SCALE), words, colour, font, "mm", stroke_width=size / 3)


def mottle(cell_m, strength):
    """Stains and tufts: smooth noise, laid over all that is drawn so far."""
    noise = random.integers(0, strength, (int(HEIGHT_M / cell_m), int(WIDTH_M / cell_m)), np.uint8)
    image.paste("#2c2e24", mask=Image.fromarray(noise).resize(image.size, Image.Resampling.BICUBIC))


def draw_ground():
    for y in range(0, HEIGHT_M, 8):  # mown stripes
        box(0, y, WIDTH_M, y + 4, (255, 255, 200, 10))
    mottle(0.8, 34)
    box(0, 92, WIDTH_M, 124, "#7b7c7c")
    box(0, 96, WIDTH_M, 120, "#5e6063")
    box(19.5, 0, 180.5, 95, "#a3a29c")
    for x in range(20, 180, 5):
        for y in range(0, 95, 5):
            grey = int(random.normal(200, 3))
            box(x + 0.13, y + 0.13, x + 4.97, y + 4.97, (grey, grey - 2, grey - 9))
    box(0, 21, WIDTH_M, 29, "#6d6f71")
    mottle(9, 16)
    mottle(1.5, 9)
    for y in (21.3, 28.7):
        line([(0, y), (WIDTH_M, y)], WHITE, 0.25)
    for x in range(1, WIDTH_M, 6):
        line([(x, 25), (x + 3, 25)], WHITE, 0.2)
    for y in (TAXIWAY_Y, 119, 119.6):
        line([(0, y), (WIDTH_M, y)], YELLOW, 0.4 if y == TAXIWAY_Y else 0.2)


def draw_stand(name, x):
    edge = [(21, 88), (21, 50), (8, 32), (-8, 32), (-21, 50), (-21, 88)]
    line([(x + across, y) for across, y in edge], WHITE, 0.3)  # red would pass for a zone
    turn = np.linspace(0, np.pi / 2, 30)
    for colour, width in (("#45453f", 0.8), (YELLOW, 0.45)):
        for side in (-20, 20):
            curve = zip(x + side * (1 - np.cos(turn)), 88 + 20 * np.sin(turn), strict=True)
            line([(x, STOP_Y), *curve], colour, width)
        line([(x - 2.5, STOP_Y), (x + 2.5, STOP_Y)], colour, width)
    box(x + 2, 81, x + 9, 86, "#33332f", 0.4)
    text(x + 5.5, 83.5, name, 4, YELLOW)
    for offset, colour in ((1.2, SHADOW), (0, "#e3e5e8")):  # a jet bridge, drawn back
        line([(x - 19 + offset, 15), (x - 14 + offset, 36 + offset)], colour, 2.8)
        box(x - 16 + offset, 34 + offset, x - 11.5 + offset, 38.5 + offset, colour, 1.6)


def draw_terminal():
    box(27, -5, 177, 19, SHADOW)
    box(25, -5, 175, 16.5, "#8793a0")
    box(25.7, -5, 174.3, 15.8, "#d5dae0")
    for x in range(28, 174, 3):
        line([(x, 0), (x, 15.8)], "#c3c9d1", 0.2)
    for x in range(34, 165, 24):
        box(x, 5, x + 12, 9, "#7fa3bd", 0.5)


def save(path):
    pixels = np.moveaxis(np.asarray(image.reduce(round(SCALE * PIXEL_M))), 2, 0)
    _, height, width = pixels.shape
    transform = Affine(PIXEL_M, 0, WEST, 0, -PIXEL_M, NORTH)
    storage = {"compress": "jpeg", "photometric": "ycbcr", "jpeg_quality": 95, "tiled": True}
    with rasterio.open(
        path, "w", "GTiff", width, height, 3, CRS, transform, "uint8", **storage
    ) as f:
        f.write(pixels)
        f.update_tags(TIFFTAG_IMAGEDESCRIPTION="A made-up apron, not a real place")


if __name__ == "__main__":
    draw_ground()
    to_lonlat = Transformer.from_crs(CRS, "EPSG:4326", always_xy=True).transform
    for name, x in STAND_X.items():
        draw_stand(name, x)
        stop, entry = (to_lonlat(WEST + x, NORTH - y) for y in (STOP_Y, 88))
        heading = Geod(ellps="WGS84").inv(*entry, *stop)[0] % 360
        print(f"{name}: nose wheel at {stop[1]:.7f}, {stop[0]:.7f}, heading {heading:.2f} true")
    draw_terminal()
    text(WIDTH_M / 2, 137, "MADE-UP APRON - NOT A REAL PLACE", 8, WHITE)
    text(WIDTH_M / 2, 12.4, "MADE-UP APRON - NOT A REAL PLACE", 3.6, "#47525e")
    save(Path(__file__).with_name("made-up-apron.tif"))
