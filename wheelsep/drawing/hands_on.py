"""Hands-on steps. Python computes every situation, and the browser only switches among them."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from wheelsep.drawing.scene import Buttons, HandsOn, Label, Picture, Scene, Situation, Slider

_MOST_SITUATIONS = 2_000


def picks_in(scene: Scene) -> Iterator[str]:
    """Every pick that a scene offers, by click, drag, button or slider."""
    for block in (block for column in scene.columns for block in column.blocks):
        if isinstance(block, Picture):
            yield from (m.pick for m in block.visible() if not isinstance(m, Label) and m.pick)
            yield from (pick for _, _, pick in (block.pad.spots if block.pad else ()))
        elif isinstance(block, Buttons):
            yield from (button.pick for button in block.buttons if button.pick)
        elif isinstance(block, Slider):
            yield from block.picks


def hands_on(
    start: str, situation_named: Callable[[str], Situation], shared_as: str = ""
) -> HandsOn:
    """All situations that can be reached from `start`. Each pick is the name of another."""
    situations: dict[str, Situation] = {}
    waiting = {start: None}
    while waiting:
        name, _ = waiting.popitem()
        situations[name] = situation_named(name)
        waiting.update((p, None) for p in picks_in(situations[name].scene) if p not in situations)
        assert len(situations) <= _MOST_SITUATIONS, "too many situations to send to a browser"
    return HandsOn(start, situations, shared_as)
