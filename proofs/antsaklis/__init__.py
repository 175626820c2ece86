"""Antsaklis and Lopez, "Control design using polynomial matrix interpolation"

The paper's plant is N D⁻¹, with D = [s², 0; 1, 1 - s] and N = [s + 1, 0; 1, 1]. Matrices are written by rows.
"""
