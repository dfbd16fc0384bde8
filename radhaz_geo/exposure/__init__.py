"""Antennas, limits and power densities: pure functions in SI units."""
