"""Lessons as files. Importing this package does not import matplotlib; most of its modules do."""

from wheelsep.drawing.export.files import EXPORT_EXTENSIONS, export_lesson, step_at

__all__ = ["EXPORT_EXTENSIONS", "export_lesson", "step_at"]
