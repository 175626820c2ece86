"""Interpolation by sequences: with nonnegative entries, or with the least peak."""
