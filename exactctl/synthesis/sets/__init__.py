"""Sets of controllers: parameter space is cut into cells, and each is shown to lie inside or outside."""
