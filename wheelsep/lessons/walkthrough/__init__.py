"""The walkthrough: one separation in eight stages. Start at `lesson.py`.

`analysis.py` searches all hubs, `setting.py` records the one search that is shown, and each
`*_stage.py` narrates a part of it. The ideas that need several steps or a picture of their own are
in `shares.py`, `spoke_steps.py`, `face_steps.py` and `locating.py`.
"""

from wheelsep.lessons.walkthrough.analysis import Analysis, analyse
from wheelsep.lessons.walkthrough.lesson import setting_for, walkthrough_lesson

__all__ = ["Analysis", "analyse", "setting_for", "walkthrough_lesson"]
