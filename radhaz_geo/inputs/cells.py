"""A table's cell as text that means the same without its header and its file."""

import re

from radhaz_geo.errors import InputError
from radhaz_geo.inputs.numerals import plain, with_degree_signs

_LONGEST_VALUE = 100
# Remarks in a header that only repeat how a value is read anyway.
_DEFAULT_UNIT = re.compile(
    r"(?:decimal|dd|dms|wgs ?-?84|lat(?:itude)?[ ,/]+lon(?:g|gitude)?|north|east|[ne]|ratio"
    r"|fraction|0-1|yes/no|y/n|true/false|optional|required|[°, -])*+"
)
_NOT_A_UNIT = re.compile(r"to|(?<=[0-9])e(?=[+-]?[0-9])|°.*[0-9] ?['\"]")
_UNIT_MARK = re.compile(r"[^\W\d]|[%'\"]")
_DIGIT = re.compile(r"[0-9]")
_ONE_NUMBER = re.compile(r"([+-]? ?[0-9]+)([.,])([0-9]+)( ?[^0-9.,+ -][^,]*)?")
_THOUSANDS_LEAD = re.compile(r"[+-]? ?[1-9][0-9]{0,2}")
_NEVER_IN_THOUSANDS = re.compile(r"$|°|%|db|ghz|true|mag|to|[nset]$|north|south|east|west")


def header_unit(typed: str) -> str:
    """The part of a header's bracket that its cells need: "deg magnetic" is "magnetic"."""
    signed = with_degree_signs(typed)
    if _DEFAULT_UNIT.fullmatch(signed):
        return ""
    return signed.replace("°", "").strip(" ,") if "°" in signed else typed


def with_unit(cell: str, unit: str) -> str:
    """The cell with its header's unit, unless it has its own."""
    if len(cell) > _LONGEST_VALUE:
        return cell
    text = with_degree_signs(plain(cell))
    if _DIGIT.search(text) and not _UNIT_MARK.search(_NOT_A_UNIT.sub("", text)):
        return f"{cell} {unit}"
    return cell


def with_decimal_point(cell: str, column: str) -> str:
    """A cell of a file whose decimal mark is the comma.

    Only a lone number changes. Ranges and positions hold angles, whose commas are never thousands.
    """
    found = _ONE_NUMBER.fullmatch(plain(cell)) if len(cell) <= _LONGEST_VALUE else None
    if not found:
        return cell
    whole, mark, fraction, unit = found.groups("")
    if mark == ",":
        return f"{whole}.{fraction}{unit}"
    if (
        len(fraction) == 3
        and _THOUSANDS_LEAD.fullmatch(whole)
        and column not in ("longitude", "lon", "satellite")  # where W is west
        and not _NEVER_IN_THOUSANDS.match(with_degree_signs(unit).strip())
    ):
        raise InputError(
            "In a file with semicolons, this point could mark thousands or decimals.",
            f"Write {whole}{fraction}{unit} or {whole},{fraction}{unit}.",
            value=cell,
        )
    return cell
