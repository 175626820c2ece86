"""Exact data becomes text here: JSON for machines, and short decimals for people."""
