"""Points worth looking at in a user's own graph. Start at `assembly.py`.

`exhibits.py` picks a few different violating corners, and `teaching.py` moves each to a point with
more varied numbers. Where there is none, `reasons.py` says why and `suggestion.py` looks for an
edge that would change it.
"""

from wheelsep.lessons.gallery.assembly import Gallery, first_point, gallery_of
from wheelsep.lessons.gallery.exhibits import Exhibit, ViolatingPoint
from wheelsep.lessons.gallery.suggestion import EdgeSuggestion

__all__ = ["EdgeSuggestion", "Exhibit", "Gallery", "ViolatingPoint", "first_point", "gallery_of"]
