"""Separation of 1-wheel inequalities for the stable set polytope."""
