"""A running app and a Chromium page that fails its test on any error or outside request."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.harness import launch_chromium
from tests.browser.driving import SCREEN, running_app

expect.set_options(timeout=45_000)


@pytest.fixture(scope="session")
def app_url():
    with running_app() as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright)
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser):
    """Opens pages, each in a context of its own; takes the options of `new_context`."""
    contexts, faults = [], []

    def watch(request):
        url = urlsplit(request.url)
        if url.scheme not in ("data", "blob", "file", "about") and url.hostname != "127.0.0.1":
            faults.append(f"request to {request.url}")

    def open_page(**options):
        context = browser.new_context(**{"viewport": SCREEN, **options})
        contexts.append(context)
        context.set_default_timeout(60_000)
        context.on("request", watch)
        page = context.new_page()
        page.on("websocket", watch)
        page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        return page

    yield open_page
    for page in (page for context in contexts for page in context.pages):
        crashes = page.get_by_text("Something went wrong").or_(page.get_by_test_id("stException"))
        faults += crashes.all_inner_texts()
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()
