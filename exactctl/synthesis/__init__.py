"""Designs: searches that end in a controller."""
