"""The steps that releases 0.1 and 0.2 addressed by number. This table is frozen.

Links, commands and programs hold these numbers, so nothing here is ever added, removed or moved. A
new step or stage needs only its name. `drawing/old_numbers.py` explains the patterns; the steps
marked `+` came with 0.2, and were numbered after those of 0.1.
"""

from wheelsep.drawing.scene import NumberTable

WALKTHROUGH: NumberTable = {
    "point": "goal +wheel +families bounds edges odd-cycles no-cut",
    "hub": "choice excerpt +part-shown +inequality +rim-shares +spoke-shares threshold spoke-cost "
    "+two-copies spoke-# start",
    "gadget": "states spoke-ends between-ends leaving-end inside-segment entering-end rim-as-walk",
    "product": "layers one-arc one-edge inside-segment entering-end leaving-end between-ends "
    "diwalk",
    "potentials": "negative-arcs +face sources seeds round-# +distances +same-sum reduced",
    "search": "no-spoke goal round-#|round-#-relax found",
    "wheel": "diwalk no-wheel rim unfolded fold-# +repeats folded +located",
    "inequality": "no-cut coefficients right-side at-x violation face-# add-edges add-bound halve "
    "round-down stable-sets-# facet",
}
LEARN: NumberTable = {
    "problem": "stable-set relaxation why",
    "cuts": "odd-cycle wheel drag-point add-cuts separation why",
    "validity": "add-faces long-proof family-a even-faces repeats copy-set family-b mixed-spokes "
    "why",
    "trick": "lengths two-copies spokes why",
    "weight": "shares threshold long-spoke lightest-wheel derivation family-b why",
    "gadget": "two-rules states arcs follow-rim change-arcs product one-spoke by-hand "
    "missed-by-hand why",
    "negative-arcs": "arc-weights dijkstra-fails shift faces potentials why",
    "speed": "methods count-arcs why algorithm",
}
HOMOMORPHISM: NumberTable = {
    "no-wheel": "even-face",
    "wheel": "faces identified",
    "attempt": "start edge-# stuck",
    "no-repair": "short-spoke",
    "repair": "spoke-#",
    "map": "start edge-# closed",
    "lift": "cheapest-spokes diwalk arc-# sums-meet",
}
PAPER: NumberTable = {
    "claim": "figure evidence point-a point-b point-c point-d terms-a terms-b terms-c terms arc-# "
    "sums-meet both-potentials",
}
CUTTING: NumberTable = {
    "edges": "round-# bound",
    "odd-cycles": "round-# bound",
    "cliques": "round-# bound",
    "wheels": "round-# bound",
    "gap": "stable-set",
}
RACE: NumberTable = {
    "published": "charts results",
    "tuned": "charts results",
    "matrices": "size-#",
}
EXERCISE: NumberTable = {
    "task": "graph",
    "method": "hub spokes faces rim",
    "answer": "best-hub best-rim",
    "solution": "wheel",
}
