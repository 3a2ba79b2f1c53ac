"""Linear programs over the stable set polytope, and checks of its inequalities."""
