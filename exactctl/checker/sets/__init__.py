"""Sets of controllers: a problem, its conditions on a cell of parameter space, and the partition into cells."""
