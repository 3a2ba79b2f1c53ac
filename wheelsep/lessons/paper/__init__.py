"""The paper's figures, examples and claims, redrawn and recomputed."""

from wheelsep.lessons.paper.verdicts import Result, verify_paper

__all__ = ["Result", "verify_paper"]
