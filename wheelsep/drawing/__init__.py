"""Scenes, their layouts and their renderers."""
