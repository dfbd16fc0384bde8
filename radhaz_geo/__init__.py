"""RF safe distances of aircraft satcom antennas, as apron maps and exclusion polygons."""
