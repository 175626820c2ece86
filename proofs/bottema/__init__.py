"""Bottema, Halpern and Moran, "Interpolation by polynomials with nonnegative coefficients"

The nodes are 1 = t0 > t1 > ... > tm > 0, and the vertex Pk holds their k-th powers. Vectors keep their entry for t0.
"""
