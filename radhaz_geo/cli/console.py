"""What the commands print: tables and JSON on stdout, warnings and progress on stderr."""

import json
import shutil
import sys
import textwrap
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

_QUIET_FOR_S = 1.0  # work that ends sooner shows no progress
_REDRAW_S = 0.2


def paragraph(text: str, indent: str = "", first: str | None = None) -> str:
    """Wrapped for a terminal; in a pipe it stays on one line, for grep."""
    first = indent if first is None else first
    if not sys.stdout.isatty():
        return first + text
    width = min(shutil.get_terminal_size().columns, 100)
    return textwrap.fill(text, width, initial_indent=first, subsequent_indent=indent)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(paragraph(warning, "  ", "warning: "), file=sys.stderr)


def print_json(result: object) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def print_table(rows: Sequence[Sequence[str]], indent: str = "") -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print((indent + "  ".join(map(str.ljust, row, widths))).rstrip())


class Progress:
    """The stage that the work is at, which `showing_progress` draws."""

    def __init__(self) -> None:
        self.stage = "Reading"

    def count(self, numbers: Sequence[int], stage: str) -> Iterator[int]:
        for done, number in enumerate(numbers):
            self.stage = f"{stage}: {done:,} of {len(numbers):,} aircraft"
            yield number
        self.stage = "Working"


@contextmanager
def showing_progress() -> Iterator[Progress]:
    """One line on a terminal, drawn from a thread so that it runs through long library calls."""
    progress, finished = Progress(), threading.Event()

    def draw() -> None:
        waited_s, wait_s, line = 0.0, _QUIET_FOR_S, ""
        while not finished.wait(wait_s):
            waited_s, wait_s = waited_s + wait_s, _REDRAW_S
            line = f"{progress.stage} ({waited_s:.0f} s)".ljust(len(line))
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)

    drawer = threading.Thread(target=draw, daemon=True)
    if sys.stderr.isatty():
        drawer.start()
    try:
        yield progress
    finally:
        finished.set()
        if drawer.is_alive():
            drawer.join()
