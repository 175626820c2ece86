"""Where roots and eigenvalues lie."""
