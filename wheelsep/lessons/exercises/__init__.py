"""Exercises: an instance from a seed, a student's marking, the verdict on it, and a sheet."""
