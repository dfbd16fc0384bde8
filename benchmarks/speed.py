"""Whole-process time and memory against the plain script in baseline.py. Prints Markdown."""

import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

import workloads
from workloads import RADHAZ, measured

BASELINE = [sys.executable, Path(__file__).with_name("baseline.py")]
_TIME_FRAMES = """() => {
    window.frames_ms = [];
    let last = performance.now();
    requestAnimationFrame(function tick(now) {
        frames_ms.push(now - last);
        last = now;
        requestAnimationFrame(tick);
    });
}"""


def best(*command, runs=1):
    every = [measured(*command) for _ in range(runs)]
    if any(run.status for run in every):
        sys.exit(f"{command} failed:\n{every[0].stderr}")
    return min(every, key=lambda run: run.seconds)


def row(what, result, target="", holds=True):
    print(
        f"| {what} | {result} | {target} | {('yes' if holds else 'NO') if target else ''} |",
        flush=True,
    )
    return holds


def cost(run):
    return f"{run.seconds:.2f} s, {run.megabytes:.0f} MB"


def against(what, run, base, most, most_mb=None):
    ratio = run.seconds / base.seconds
    target = f"{most:.2f}×" + (f", {most_mb} MB" if most_mb else "")
    holds = ratio <= most and run.megabytes < (most_mb or float("inf"))
    return row(what, f"{cost(run)}: {ratio:.2f}×", target, holds)


def tenfold(what, small, large):
    in_time, in_memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    result = f"{cost(large)}: {in_time:.1f}× time, {in_memory:.1f}× memory"
    return row(what, result, "12×", max(in_time, in_memory) <= 12)


def page_speed(page_path):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        page = browser.new_page(viewport={"width": 1280, "height": 800}, offline=True)
        page.route(lambda url: not url.startswith("file:"), lambda route: route.abort())
        start = time.perf_counter()
        page.goto(page_path.as_uri())
        page.evaluate("new Promise(requestAnimationFrame)")
        opened_s = time.perf_counter() - start

        # Frames while a finger drags the map, at the overview and among the aircraft.
        page.evaluate(_TIME_FRAMES)
        frames_ms = []
        for zoom_in in (0, 4):
            page.evaluate(
                f"void map_apron.setZoom(map_apron.getZoom() + {zoom_in}, {{animate: false}})"
            )
            page.evaluate("frames_ms.length = 0")
            page.mouse.move(900, 400)
            page.mouse.down()
            page.mouse.move(600, 250, steps=90)
            frames_ms += page.evaluate("frames_ms.slice(2)")
            page.mouse.up()
        return opened_s, sorted(frames_ms)[int(0.95 * len(frames_ms))]


def main(folder):
    def mapped(path, runs=1):
        return best(*RADHAZ, "map", path, "-o", folder / "maps", runs=runs)

    def fleet(count, **kind):
        return workloads.fleet(folder / f"fleet-{count}{''.join(kind)}.csv", count, **kind)

    print(f"{os.cpu_count()} cores\n\n| case | result | target | met |\n|---|---|---|---|")
    base_one, base_many = (
        best(*BASELINE, fleet(1), folder, runs=5),
        best(*BASELINE, fleet(1000), folder, runs=2),
    )
    row("Baseline, one aircraft", cost(base_one))
    row("Baseline, 1,000 aircraft", cost(base_many))
    many = mapped(fleet(1000), runs=2)
    met = [
        against("`distances`", best(*RADHAZ, "distances", "rantec-18-ku", runs=5), base_one, 0.4),
        against(
            "`map`, one aircraft",
            mapped(workloads.one_aircraft(folder / "one.toml"), 5),
            base_one,
            1.3,
        ),
        against("`map`, 1,000 aircraft", many, base_many, 1 / 3, 1000),
    ]
    for what, kind in (("all different", {}), ("identical", {"alike": True})):
        added_ms = mapped(fleet(1000, antennas=2, **kind)).seconds - many.seconds
        met.append(
            row(
                f"Two antennas 5 m apart, {what}",
                f"adds {added_ms:.0f} ms an aircraft",
                "50 ms",
                added_ms <= 50,
            )
        )
    opened_s, frame_ms = page_speed(folder / "maps/fleet-1000.html")
    met += [
        row("The 1,000-aircraft page opens", f"{opened_s:.2f} s", "3 s", opened_s <= 3),
        row(
            "Its frames while dragged, 95th percentile",
            f"{frame_ms:.0f} ms",
            "34 ms",
            frame_ms <= 34,
        ),
        tenfold("1,000 to 10,000 aircraft", many, mapped(fleet(10_000))),
        tenfold(
            "100 to 1,000 sweeping aircraft", *(mapped(fleet(n, sweep=True)) for n in (100, 1000))
        ),
        tenfold(
            "500 to 5,000 route points",
            *(mapped(workloads.taxi(folder / "taxi.toml", n)) for n in (500, 5000)),
        ),
        tenfold(
            "5,000 to 50,000 layout features",
            *(mapped(workloads.layout(folder / "site.toml", n)) for n in (5000, 50_000)),
        ),
    ]
    small, large = (
        mapped(workloads.ortho(folder / f"ortho-{n}.toml", n), 3) for n in (1000, 20_000)
    )
    met.append(against("A 20,000-pixel-square GeoTIFF against a 1,000", large, small, 2, 500))
    return all(met)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if main(Path(scratch)) else 1)
