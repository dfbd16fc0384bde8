"""The radhaz-geo command."""

import io
import sys
from typing import Annotated

import typer

from radhaz_geo.cli import catalog, check, distances, init, report
from radhaz_geo.cli import map as map_command
from radhaz_geo.errors import InputError
from radhaz_geo.version import __version__

BAD_INPUT = 2

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,  # rich would drop "[m]" and "[site]" as markup
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
app.command("init")(init.run)
app.command("distances")(distances.run)
app.command("map")(map_command.run)
app.command("check")(check.run)
app.command("report")(report.run)
app.command("catalog")(catalog.run)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"radhaz-geo {__version__}")
        raise typer.Exit


@app.callback()
def _about(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """RF safe distances of aircraft satcom antennas, as apron maps and exclusion polygons.

    Exit status: 0 done, 1 check found exposure, 2 bad input.
    """


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console may lack a name's letters
    try:
        app(arguments, prog_name="radhaz-geo")
    except InputError as error:
        print("\n\n".join(f"error: {fault.describe()}" for fault in error.faults), file=sys.stderr)
        sys.exit(BAD_INPUT)
    except MemoryError:
        print("error: There is not enough memory.\n  Split the scenario.", file=sys.stderr)
        sys.exit(BAD_INPUT)
