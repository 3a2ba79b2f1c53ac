"""Linear programs over the stable set polytope, and checks of its inequalities.

Start at `any_point.py` (`find_cuts`) or `loop.py` (`bounds`). Both search with `finder.py`, as does
the separator in `scip.py`. `rounds.py` is the cutting loop, on the LP of a graph (`graph_lp.py`) or
of a program (`program.py`, `strengthening.py`). `optimum.py` gives a point of CSTAB and `alpha.py`
gives α. `derivation.py` and `facets.py` show that an inequality is valid, or a facet.

`point_search.py` (`find_points`) needs no solver. It sets aside what `blocks.py` proves t-perfect,
and gives the rest to `small_graphs.py` (on `corners.py`) or `large_graphs.py` (on `minors.py`).
`tracks.py` follows one value of a point from 0 to 1.
"""
