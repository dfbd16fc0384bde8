"""Findings to files. Nothing here computes anything about safety."""
