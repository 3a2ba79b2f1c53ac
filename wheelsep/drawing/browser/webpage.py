"""Lessons as HTML pages that need no server and no network: alone, or as part of a site."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from html import escape

from wheelsep.drawing.browser import assets
from wheelsep.drawing.browser.payload import pack_lesson
from wheelsep.drawing.scene import Lesson

# Stands near the top of every file that this module writes.
GENERATOR = 'name="generator" content="wheelsep"'
_DOCUMENT = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta {generator}>
<link rel="icon" href="data:,">
<title>{title}</title>
{style}
</head>
<body>
{body}
</body>
</html>
"""
_PLAYER = """<main data-start="{start}" data-links="{links}">
<h1>{title}</h1>
<p id="waiting">This lesson plays in a current web browser with JavaScript on. If you are looking at
a preview, save the file and open it.</p>
</main>
<script type="text/plain" id="lesson">{lesson}</script>
"""
_SCRIPT, _STYLE = "player.js", "player.css"


def _style(*more: str) -> str:
    return assets.stylesheet(*(assets.BROWSER / n for n in ("player.css", "page.css", *more)))


def _script() -> str:
    """A classic script, since a browser loads no module from disk."""
    source = re.sub(r"^export ", "", assets.script(assets.BROWSER / "page.js"), flags=re.M)
    return f'"use strict";\n{{\n{source}}}\n'


def _player(lesson: Lesson, start: str, links: Mapping[str, str]) -> str:
    return _PLAYER.format(
        title=escape(lesson.title),
        start=escape(start),
        links=escape(json.dumps(links)),
        lesson=pack_lesson(lesson),
    )


def fragment_for(name: str, alternative: bool) -> str:
    """What follows the # in the address of a page that opens on the step of this name."""
    return f"at={name}{'&alternative' * alternative}"


def lesson_page(lesson: Lesson, at: str = "", alternative: bool = False) -> str:
    """A lesson as one HTML page, which opens on this step unless its address has a fragment."""
    start = fragment_for(at, alternative)
    body = f"{_player(lesson, start, {})}<script>\n{_script()}</script>"
    return _DOCUMENT.format(
        generator=GENERATOR,
        title=escape(lesson.title),
        style=f"<style>\n{_style()}</style>",
        body=body,
    )


def shared_files() -> dict[str, str]:
    """The one copy of the player that the pages of a site share, by file name."""
    mark = f"/* {GENERATOR} */\n"
    return {_SCRIPT: mark + _script(), _STYLE: mark + _style("site.css")}


def site_page(title: str, body: str) -> str:
    """A page of a site around a body that is HTML already."""
    style = f'<link rel="stylesheet" href="{_STYLE}">'
    return _DOCUMENT.format(generator=GENERATOR, title=escape(title), style=style, body=body)


def site_player(lesson: Lesson, links: Mapping[str, str]) -> str:
    """The HTML that plays a lesson in a site. `links` says where each of its addresses leads."""
    return f'{_player(lesson, "", links)}<script src="{_SCRIPT}"></script>'
