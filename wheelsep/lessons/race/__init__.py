"""The Race page: three methods timed on the same growing input."""
