"""Interpolation by sequences with nonnegative entries."""
