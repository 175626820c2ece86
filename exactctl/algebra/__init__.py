"""Exact numbers, polynomials, real roots and linear algebra on FLINT. Knows no control."""
