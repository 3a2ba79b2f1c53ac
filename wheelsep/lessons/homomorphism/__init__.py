"""Theorem 7 for the classroom: from a wheel to a diwalk, and back as a game.

Start at `lesson.py`, which puts together the stages of `shape.py`, `mapping.py` and `lift.py`.
`setups.py` holds the wheels that a class can build. The converse is played in F alone (`game.py`)
or in the product of F with a real graph (`diwalk_game.py`).
"""

from wheelsep.lessons.homomorphism.lesson import homomorphism_lesson

__all__ = ["homomorphism_lesson"]
