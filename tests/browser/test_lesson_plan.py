"""Every link in the lecturers' page opens where it says."""

import re
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from tests.browser.driving import expect_step
from tests.support import ROOT

LINKS = re.findall(
    r"\(http://127\.0\.0\.1:8501(\S+?)\)", (ROOT / "docs/lecturers.md").read_text(encoding="utf-8")
)


def test_the_links_of_the_lesson_open_on_their_steps(page, app_url):
    assert len(LINKS) > 15 and not re.search("stage=|step=|part=", "".join(LINKS))
    for link in LINKS:
        page.goto(app_url + link)
        expect(page.locator(".player figure").first).to_be_visible()
        expect(page.get_by_text("could not be opened")).to_have_count(0)
        if name := dict(parse_qsl(urlsplit(link).query)).get("at"):
            expect_step(page, name)
