"""The walkthrough: one separation in eight stages."""

from wheelsep.lessons.walkthrough.analysis import Analysis, analyse
from wheelsep.lessons.walkthrough.lesson import setting_for, walkthrough_lesson

__all__ = ["Analysis", "analyse", "setting_for", "walkthrough_lesson"]
