"""radhaz-geo map"""

import os
import re
from pathlib import Path
from typing import Annotated

import typer

from radhaz_geo.api import FORMATS
from radhaz_geo.cli import console, options
from radhaz_geo.errors import located
from radhaz_geo.inputs.antennas import one_of


def run(
    path: options.Input,
    folder: options.Folder = Path("maps"),
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help=f"Any of {','.join(FORMATS)}.")
    ] = "html,geojson",
    imagery: options.Imagery = None,
    layout: options.Layout = None,
    paper: options.Paper = None,
    open_page: Annotated[bool, typer.Option("--open", help="Open the first file.")] = False,
) -> None:
    """Write the apron map and zones of a scenario or fleet table."""
    with located(key="--format"):
        wanted = [
            one_of(each, FORMATS, "format") for each in re.split(r"[\s,;]+", formats.strip(" ,;"))
        ]
    paths = {suffix: folder / f"{path.stem}.{suffix}" for suffix in FORMATS}
    targets = [paths[suffix] for suffix in dict.fromkeys(wanted)]
    with console.showing_progress() as progress:
        scenario = options.scenario_from(path, imagery, layout, paper)
        assessment = options.assessed(scenario, progress)
        warnings = list(assessment.warnings)
        assessment.write(*targets)

    inputs = set(map(os.path.realpath, scenario.files))
    if stale := [
        each.name
        for each in paths.values()
        if each not in targets and os.path.isfile(each) and os.path.realpath(each) not in inputs  # noqa: PTH113
    ]:
        warnings.append(
            f"Left from an earlier run, and perhaps out of date: {', '.join(stale)}. "
            "Delete them, or add them to --format."
        )
    if places := dict.fromkeys(str(conflict["feature"]) for conflict in assessment.conflicts):
        from radhaz_geo.outputs.wording import few_of

        warnings.append(f"In a zone: {few_of(list(places))}. radhaz-geo check says what clears it.")
    console.warn(warnings)
    for target in targets:
        print(target)
    if open_page:
        import webbrowser

        webbrowser.open(targets[0].resolve().as_uri())
