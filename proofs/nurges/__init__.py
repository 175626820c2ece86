"""Nurges, "Robust pole assignment via stable polytopes of reflection vectors"

z is the forward shift, a* is a with its coefficients reversed, and lists have the highest power first.
"""
