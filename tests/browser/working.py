"""The bar above every page: Undo, Redo, the shelf and Share."""

from contextlib import ExitStack, contextmanager
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from benchmarks.harness import running_server
from tests.browser.editing import link_in_dialog, press, settled

# Holds each message of the page's connection for `sessionStorage.lag` milliseconds, in order.
SLOW_CONNECTION = """{
    const later = (queue, action) => {
        const due = performance.now() + Number(sessionStorage.lag ?? 0);
        const wait = () => new Promise((done) => setTimeout(done, due - performance.now()));
        queue.last = (queue.last ?? Promise.resolve()).then(wait).then(action);
    };
    const [up, down] = [{}, {}];
    window.WebSocket = class extends WebSocket {
        send(data) {
            const copy = data.slice();
            later(up, () => super.send(copy));
        }
        addEventListener(type, listener, ...rest) {
            const held = (event) => later(down, () => listener(event));
            super.addEventListener(type, type === "message" ? held : listener, ...rest);
        }
    };
}"""


def slow_down(page, milliseconds):
    """Each way takes so long, from now on. The page needs `SLOW_CONNECTION` as an init script."""
    page.evaluate("(lag) => { sessionStorage.lag = lag; }", milliseconds)


@contextmanager
def restartable_app():
    """Yields a server's address, and a function that kills it and starts another there."""
    with ExitStack() as running:
        url = running.enter_context(running_server()).url

        def restart():
            running.close()
            running.enter_context(running_server(port=urlsplit(url).port))

        yield url, restart


def bar(page):
    """The bar, once the server has answered all of the tab's requests."""
    found = page.locator(".work-bar[aria-busy=false]")
    expect(found).to_be_visible()
    return found


def use(page, name):
    page.locator(".work-bar").get_by_role("button", name=name, exact=True).click(force=True)


def turn_to(page, name):
    page.locator(".st-key-navigation").get_by_role("link", name=name).click()
    expect(page).to_have_title(f"{name} · wheelsep")


def parameters(url):
    return dict(parse_qsl(urlsplit(url).query))


def shelf(page):
    """Open the shelf."""
    bar(page)
    use(page, "Shelf")
    found = page.get_by_role("dialog", name="Your shelf")
    expect(found).to_be_visible()
    return found


def shelf_row(dialog, title):
    return dialog.locator("li").filter(has=dialog.page.locator(f"input[value='{title}']"))


def shelf_titles(page):
    dialog = shelf(page)
    titles = dialog.get_by_label("Title").evaluate_all("all => all.map((field) => field.value)")
    dialog.get_by_role("button", name="Close").click()
    return sorted(titles)


def link_from_share(page):
    bar(page)
    use(page, "Share")
    return link_in_dialog(page)


def paste_graph(page, text, title):
    """In the Editor."""
    settled(page)
    press(page, "Type or paste")
    page.get_by_label("Edges, a matrix").fill(text)
    press(page, "Read the graph")
    expect(page.get_by_role("combobox", name="Sample")).to_have_value(f"Yours: {title}")
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)
    settled(page)


def values(page):
    """x̄ as the Editor's table has it, by vertex."""
    settled(page)
    rows = page.locator(".values tbody tr").evaluate_all(
        "rows => rows.map((row) => [...row.querySelectorAll('input')].map(({value}) => value))"
    )
    return {name: x for name, x, _ in rows}
