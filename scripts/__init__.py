"""Tools for keeping the project."""
