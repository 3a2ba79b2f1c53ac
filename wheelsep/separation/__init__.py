"""The separation: a readable exact implementation and the compiled kernels."""
