"""The site's files. They lie in one folder and link by name, so they work under any path."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

from wheelsep.drawing.browser.webpage import GENERATOR, shared_files, site_page, site_player
from wheelsep.drawing.scene import Lesson
from wheelsep.lessons.paper.overview_html import overview_html
from wheelsep.lessons.site import articles
from wheelsep.lessons.site.contents import COURSE, SiteLesson, claim_lessons, shelves
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance

# The parameters that name a place in a lesson, and what its page calls them.
_PLACE = {"at": "at", "stage": "stage", "part": "stage", "step": "step"}


def _split(address: str) -> tuple[str, str]:
    """The lesson that an address of the app names, and the place in it."""
    route, _, query = address.partition("?")
    pairs = parse_qsl(query)
    place = [(_PLACE[key], value) for key, value in pairs if key in _PLACE]
    return f"{route}?{urlencode(sorted(p for p in pairs if p[0] not in _PLACE))}", urlencode(place)


def _resolver(lessons: Iterable[SiteLesson]) -> Callable[[str], str]:
    """Where each address of the app leads in the site; what must be computed, to the app's page."""
    files = {"Paper?": articles.PAPER}
    for lesson in (lesson for lesson in lessons if lesson.address):
        files[_split(lesson.address)[0]] = lesson.file
        files.setdefault(lesson.address.partition("?")[0] + "?", lesson.file)

    def href(address: str) -> str:
        name, place = _split(address)
        return files[name] + f"#{place}" * bool(place) if name in files else articles.APP

    return href


def _addresses(lesson: Lesson) -> list[str]:
    links = (link for stage in lesson.stages for step in stage.steps for link in step.links)
    return [*lesson.citations.values(), *(link.address for link in links)]


def site_files(
    own: Sequence[Instance] = (), progress: Callable[[str], object] = lambda _: None
) -> dict[str, bytes]:
    """Every file of the site by name, with a further walkthrough for each of `own`."""
    listed = shelves(own)
    lessons = [COURSE, *(lesson for shelf in listed for lesson in shelf.lessons), *claim_lessons()]
    href = _resolver(lessons)
    bodies = {articles.FRONT: ("Finding violated wheels", articles.front_page(listed))}
    for number, entry in enumerate(lessons, 1):
        progress(f"Lesson {number} of {len(lessons)}: {entry.title}")
        lesson = entry.build()
        links = {address: href(address) for address in _addresses(lesson)}
        bodies[entry.file] = entry.title, site_player(lesson, links)
    overview = overview_html(lambda claim: href(f"Paper?claim={claim}"))
    bodies[articles.PAPER] = "The paper", f"<main><h1>The paper</h1><div>{overview}</div></main>"
    bodies[articles.LESSON_PLAN] = "Lesson plan", articles.plan_page(href)
    bodies[articles.APP] = "The app", articles.APP_PAGE
    links_on_top = articles.navigation(listed)
    pages = {
        name: site_page(f"{title} · wheelsep", links_on_top + body)
        for name, (title, body) in bodies.items()
    }
    return {name: text.encode(errors="replace") for name, text in (pages | shared_files()).items()}


def site_zip(files: Mapping[str, bytes]) -> bytes:
    """The site as an archive with `index.html` at its top, as learning platforms expect."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def write_site(files: Mapping[str, bytes], folder: Path) -> None:
    """Write the site into a folder. Raises InputError rather than replace anyone else's file."""
    try:
        for path in (folder / name for name in files):
            if path.exists() and GENERATOR.encode() not in path.read_bytes()[:400]:
                raise InputError(f"{path} exists and is not from wheelsep; choose another folder")
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (folder / name).write_bytes(content)
    except OSError as error:
        raise InputError(f"cannot write {error.filename}: {error.strerror}") from None
