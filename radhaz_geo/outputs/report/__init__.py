"""The hazard analysis, a PDF to attach to an application."""

from radhaz_geo.outputs.report.document import antenna_report, scenario_report

__all__ = ["antenna_report", "scenario_report"]
