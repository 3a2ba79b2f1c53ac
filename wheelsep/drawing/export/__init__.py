"""Lessons as files. Start at `files.py`.

`compose.py` lays a scene out as a sheet, which `painter.py` (matplotlib) or `tikz.py` paints.
Importing this package does not import matplotlib; most of its modules do.
"""

from wheelsep.drawing.export.files import EXPORT_EXTENSIONS, chosen_step, export_lesson, format_for

__all__ = ["EXPORT_EXTENSIONS", "chosen_step", "export_lesson", "format_for"]
