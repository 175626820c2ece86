"""Halpern, "Minimum magnitude response to a fixed input"

z is the unit delay, ν is the least peak of a sequence that interpolates, and a dual sequence is a combination of the
powers of the nodes.
"""
