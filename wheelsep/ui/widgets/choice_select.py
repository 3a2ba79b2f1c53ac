"""A select box for one of a page's choices, which the address may change too."""

from __future__ import annotations

from collections.abc import Mapping

from wheelsep.ui.state import session
from wheelsep.ui.widgets.synced_selectbox import steered_select


def choice_select(label: str, name: str, options: Mapping[str, str], width: int) -> str:
    """The page's choice `name`, among the keys of `options`. The first is the default."""
    choices = session.choices()
    if choices.get(name) not in options:
        choices[name] = next(iter(options))
    steered_select(
        label,
        list(options),
        choices[name],
        lambda picked: session.choices().update({name: picked}),
        width,
        options.__getitem__,
    )
    return choices[name]
