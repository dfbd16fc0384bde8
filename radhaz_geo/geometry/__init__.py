"""Frames, pointing, volumes and their footprints, in metres with true north up."""
