"""Site plans and OpenStreetMap extracts to a Layout."""

from radhaz_geo.inputs.layouts.reader import read_layout

__all__ = ["read_layout"]
