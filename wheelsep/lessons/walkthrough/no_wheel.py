"""What stages 7 and 8 show when the search ends without a wheel."""

from __future__ import annotations

from wheelsep.drawing.marks.graphs import HUB_KEY
from wheelsep.drawing.marks.products import node_text
from wheelsep.drawing.scene import Block, Key, Mark, Note, Step
from wheelsep.drawing.text import text
from wheelsep.lessons.blocks import walk_text
from wheelsep.lessons.walkthrough.formulas import with_states
from wheelsep.lessons.walkthrough.setting import Setting, beside
from wheelsep.lessons.walkthrough.verdict import weight_meter

_LEGEND = (
    HUB_KEY,
    Key("node", "spoke-end", text("start")),
    Key("edge", "rim", text("the diwalk, seen in $G$")),
)


def no_wheel_step(setting: Setting) -> Step:
    """Why there is no wheel: there is no diwalk, or it has one spoke end."""
    found, drawing = setting.trace.found, setting.large
    walk = [v for v, _ in found.diwalk]
    roles = dict.fromkeys(walk, "rim") | {setting.start: "spoke-end", setting.hub: "hub"}
    marks: list[Mark] = [
        *drawing.walk(walk, "rim"),
        *(drawing.node(*pair) for pair in roles.items()),
    ]
    cards: list[Block] = []
    if found.weight is None:
        sentence = text(
            "No diwalk leads from {source} to {target}, so there is no rim and no wheel to draw.",
            source=node_text((setting.start, 0)),
            target=node_text((setting.start, 3)),
        )
    else:
        cards.append(weight_meter(setting, found.weight))
        sentence = text(
            "The diwalk {walk} has one spoke end, and a wheel needs three. Such a diwalk never "
            "lies below the threshold, and no wheel of this hub and family that starts here is "
            "lighter.",
            walk=walk_text(walk),
        )
    rule = with_states(
        "A violated wheel exists exactly when some diwalk from $(v, {0})$ to $(v, {3})$ weighs "
        "less than the threshold."
    )
    cards.append(Note(text("Why nothing was missed"), (rule,)))
    scene = beside(drawing.picture(setting.title, marks), cards, _LEGEND)
    return Step(sentence, scene, "Lemma 8(d)" if walk else "Lemma 9", name="no-wheel")
