"""The walkthrough: one separation in eight stages."""

from wheelsep.lessons.walkthrough.analysis import Analysis, analyse
from wheelsep.lessons.walkthrough.lesson import walkthrough_lesson

__all__ = ["Analysis", "analyse", "walkthrough_lesson"]
