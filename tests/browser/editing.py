"""Working the Editor, and reading back what the server holds."""

from urllib.parse import parse_qsl, urlencode, urlsplit

from playwright.sync_api import expect

from wheelsep.formats.link import decode_link, encode_link
from wheelsep.model.view import View

# Offsets from the canvas's middle: a triangle and its centre.
CORNERS = [(0, -120), (130, 100), (-130, 100), (0, 25)]


def open_editor(page, url, query="?sample=five-wheel"):
    page.goto(f"{url}/Editor{query}")
    return settled(page)


def settled(page):
    """The verdict, once it is about the drawing on show."""
    expect(page.locator(".work-bar[aria-busy=false]")).to_be_visible()
    expect(page.locator(".editor[data-settled=true]")).to_be_visible()
    found = page.locator(".verdict:not([data-kind=checking])")
    expect(found).to_be_attached()  # Beside the lesson, cards may stand in its place.
    return found


def press(page, name):
    page.get_by_role("button", name=name).filter(visible=True).first.click()


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def spot(page, dx, dy):
    x, y = middle(page.locator(".surface"))
    return x + dx, y + dy


def places(page):
    """Where each vertex is in the window, by name."""
    found = page.locator(".surface").evaluate(
        """surface => [...surface.querySelectorAll("[data-vertex]")].map(node => {
            const {e, f} = node.getScreenCTM();
            return [node.dataset.vertex, e, f];
        })"""
    )
    return {name: (round(x), round(y)) for name, x, y in found}


def vertices(page):
    return page.locator("[data-vertex]")


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=2)
    page.mouse.up()


def field(page, label):
    return page.get_by_label(label, exact=True)


def enter(page, label, value):
    field(page, label).fill(value)
    field(page, label).press("Enter")


def slider(page, name):
    return page.get_by_role("slider", name=f"Slider of vertex {name}", exact=True)


def on_track(page, name, value):
    """Where a value lies in the window, once the vertex's track has come."""
    expect(slider(page, name)).to_have_attribute("data-ready", "true")
    slider(page, name).scroll_into_view_if_needed()
    box = slider(page, name).bounding_box()
    return box["x"] + float(value) * box["width"], box["y"] + box["height"] / 2


def query_of(instance, **more):
    """The query of a link that opens this instance."""
    link = encode_link(instance, View())
    return "?" + urlencode({"v": link["v"], "g": link["g"], **more})


def upload(page, name, content):
    file = {"name": name, "mimeType": "text/plain", "buffer": content.encode()}
    uploader = page.locator("[data-testid=stPopoverBody] input[type=file]")
    # The uploader of the previous file stays until the run ends, at first alone.
    expect(page.locator("[data-testid=stPopoverBody] [data-stale=true]")).to_have_count(0)
    expect(uploader).to_have_count(1)
    uploader.set_input_files(file)


def share_link(page):
    settled(page)
    press(page, "Share")
    return link_in_dialog(page)


def link_in_dialog(page):
    """Read the link and close the dialog."""
    link = page.get_by_role("dialog").locator("code").inner_text()
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(page.get_by_role("dialog")).to_have_count(0)
    return link


def shared(page):
    """The instance as the server has it."""
    return decode_link(dict(parse_qsl(urlsplit(share_link(page)).query)))[0]


def edges(instance):
    return {"-".join(sorted(map(str, edge))) for edge in instance.graph.edges}
