"""Theorem 7 for the classroom."""

from wheelsep.lessons.homomorphism.lesson import homomorphism_lesson

__all__ = ["homomorphism_lesson"]
