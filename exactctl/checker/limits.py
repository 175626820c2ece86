"""The stated limits on input. The readers and the checker both refuse what lies past them."""

DEGREE = 10_000
"""Degree of a polynomial or an interpolant."""

ORDER = 2_000
"""Rows or columns of a matrix, and interpolation nodes."""

SAMPLES = 200_000
"""Samples of a frequency response."""
POLYTOPE_DEGREE = 40
"""Degree of a reflection polytope or a target simplex."""
CONTROLLER_ORDER = 50
"""Order of a controller that is searched for."""
PARAMETERS = 2 * CONTROLLER_ORDER + 1
"""Parameters of a controller."""
CELL_PARAMETERS = 7
"""Parameters up to which their space is cut into cells, for sets and refutations."""
CELLS = 60_000
"""Nodes at which the search for a partition stops."""
INEQUALITIES = 20_000
"""Vertex plants times facets of the target, in pole assignment."""
SET_UNCERTAINTIES = 8
"""Uncertain coefficients of a plant whose controllers are sought, unless the region is the left half-plane."""
DIGITS = 100_000
"""Digits of a number in a claim, as written."""

EXPONENT = 100_000
"""Magnitude of a number's power of ten."""

RESULT_DIGITS = 2_000_000
"""Digits of a numerator or denominator in a result."""

TOTAL_DIGITS = 200_000_000
"""Digits of one polynomial or matrix over its common denominator, expanded and mapped to the region in question."""

PRECISION = 1_000
"""Significant digits asked of an enclosure."""

WORKING_BITS = 4_000_000
"""Precision of the ball arithmetic that a proof asks for."""

FREE_BITS = 1 << 15
"""Precision that any proof may ask for. More has to be in proportion to the polynomial in question."""

NESTING = 100
"""Depth of brackets in an expression or a file."""

CLAIM_BYTES = 100_000_000
"""A TOML or JSON claim file, or one line of JSON Lines."""

RESULT_BYTES = 500_000_000
"""A JSON result file, or one line of JSON Lines."""

TOTAL_BITS = TOTAL_DIGITS * 10 // 3
