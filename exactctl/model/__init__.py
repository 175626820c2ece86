"""Systems, loops, regions and outcomes: immutable exact data."""
