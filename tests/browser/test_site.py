"""The static course, from disk and under a sub-path. The page fixture refuses outside requests."""

import io
import json
import re
import threading
import zipfile
from functools import partial
from html import unescape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urldefrag

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

from tests.browser.driving import expect_step, player
from wheelsep import InputError
from wheelsep.cli import main
from wheelsep.formats.samples import samples
from wheelsep.lessons.plan import PLAN
from wheelsep.lessons.site import site_zip, write_site

# What a page shows and links to, once its lesson plays.
LOOK = """async () => {
  while (document.getElementById("waiting")) await new Promise((go) => setTimeout(go, 2));
  const { stage, step } = document.querySelector(".player")?.dataset ?? {};
  const ids = [...document.querySelectorAll("[id]")].map(({ id }) => id);
  return { stage, step, ids, links: [...document.links].map((a) => a.getAttribute("href")) };
}"""


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def host(tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def links_in_steps(path):
    found = re.search(r'data-links="([^"]*)"', path.read_text(encoding="utf-8"))
    return json.loads(unescape(found[1])) if found else {}


def follow_every_link(page, base, folder):
    """The files reached from the front page. Each link must land on the place that it names."""
    waiting, seen = ["index.html"], {"index.html"}
    while waiting:
        link = waiting.pop()
        name, fragment = urldefrag(link)
        assert "/" not in name and (folder / name).is_file(), link
        page.goto(f"{base}/{link}")
        place = dict(parse_qsl(fragment))
        if place:
            expect_step(page, place["at"])
        shown = page.evaluate(LOOK)
        assert place or not fragment or fragment in shown["ids"], link
        new = {*shown["links"], *links_in_steps(folder / name).values()} - seen
        waiting += sorted(new)
        seen |= new
    return {urldefrag(link).url for link in seen}


def play_a_hands_on_step(page, base):
    page.goto(f"{base}/index.html")
    page.get_by_role("link", name="Start the course").click()
    before = player(page).get_attribute("data-situation")
    player(page).locator("figure [role=button]").first.click()
    expect(player(page)).not_to_have_attribute("data-situation", before)
    page.goto(f"{base}/walkthrough-k4.html#stage=5&step=3")
    player(page).locator(".source a").first.click()
    page.wait_for_url(re.compile(r"/paper-[\w-]+\.html"))


def test_the_site_works_from_disk_and_under_any_path(page, tmp_path, host):
    folder, own = tmp_path / "a course" / "week 3", tmp_path / "<b>mine.txt"
    own.write_text("a b\nb c\nc a\nd a\nd b\nd <i>\nd c\n")
    result = CliRunner().invoke(main, ["site", str(own), "-o", str(folder)])
    assert result.exit_code == 0, result.output
    files = {path.name: path.read_bytes() for path in folder.iterdir()}
    assert sum(map(len, files.values())) < 10_000_000
    assert [name for name, data in files.items() if b"class Player" in data] == ["player.js"]
    assert {f"walkthrough-{name}.html" for name in samples()} <= set(files)
    assert files["plan.html"].count(b"<tr>") == len(PLAN) + 1
    assert files["plan.html"].count(b"app.html") == 1, "only the navigation leads out of the site"
    assert zipfile.ZipFile(io.BytesIO(site_zip(files))).read("index.html") == files["index.html"]
    needing_the_app = {
        address.partition("?")[0]
        for name in files
        for address, href in links_in_steps(folder / name).items()
        if href == "app.html"
    }
    assert needing_the_app <= {"Race", "Editor"}

    for base in (folder.as_uri(), f"{host}/a%20course/week%203"):
        assert follow_every_link(page, base, folder) == {n for n in files if n.endswith(".html")}
        play_a_hands_on_step(page, base)
    page.goto(f"{base}/index.html")
    expect(page.get_by_role("link", name="<b>mine.txt")).to_be_visible()

    write_site(files, folder)
    (folder / "index.html").write_text("my own front page")
    with pytest.raises(InputError, match="not from wheelsep"):
        write_site(files, folder)
    assert (folder / "index.html").read_text() == "my own front page"
