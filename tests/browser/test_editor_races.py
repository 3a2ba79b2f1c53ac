"""No edit is lost and no old verdict is shown, however late a message arrives."""

from fractions import Fraction

import pytest
from playwright.sync_api import expect

from tests.browser.driving import player
from tests.browser.editing import (
    enter,
    field,
    open_editor,
    places,
    press,
    settled,
    shared,
    spot,
    vertices,
)


class Lane:
    """One direction of the page's connection to the app, which can be held up."""

    def __init__(self):
        self.held = None
        self.deliver = None

    def carry(self, message):
        if self.held is None:
            self.deliver(message)
        else:
            self.held.append(message)

    def hold(self):
        self.held = []

    def release(self):
        messages, self.held = self.held, None
        for message in messages:
            self.deliver(message)


@pytest.fixture
def lanes(page, app_url):
    """The 5-wheel in the Editor, with the lanes to the server and back."""
    up, down = Lane(), Lane()

    def connect(socket):
        server = socket.connect_to_server()
        up.deliver, down.deliver, up.held = server.send, socket.send, None
        socket.on_message(up.carry)
        server.on_message(down.carry)

    page.route_web_socket("**/_stcore/stream", connect)
    open_editor(page, app_url, "?sample=five-wheel")
    return up, down


def wait_for_answer(page, lane, text):
    for _ in range(1200):
        if any(text.encode() in message for message in lane.held):
            return
        page.wait_for_timeout(50)
    raise AssertionError(f"the server never said {text!r}")


def test_a_burst_of_edits_arrives_whole(page, app_url):
    open_editor(page, app_url, "?sample=five-wheel")
    page.locator(".surface").focus()
    page.keyboard.type("n" * 10)
    page.keyboard.type("n" * 10, delay=60)
    for key in ["Control+z"] * 5 + ["Control+y"] * 2:
        page.keyboard.press(key)
    drawn = places(page)
    assert len(drawn) == 23
    assert [str(v) for v in shared(page).graph] == list(drawn)
    assert places(page) == drawn


def test_late_answers_undo_nothing_and_show_no_old_verdict(page, lanes):
    up, down = lanes
    down.hold()
    enter(page, "x̄ of all vertices", "1/2")
    wait_for_answer(page, down, "outside CSTAB")
    up.hold()
    enter(page, "x̄ of vertex 0", "1")
    down.release()
    expect(page.get_by_text("Every vertex is the hub")).to_have_count(0)
    expect(page.locator(".verdict h2")).to_have_text("Checking…")
    expect(page.locator(".surface :is([data-role=violated], [data-role=rim])")).to_have_count(0)
    expect(field(page, "x̄ of vertex 0")).to_have_value("1")
    up.release()
    expect(settled(page)).to_contain_text("It breaks the edge 0–1")

    # The server scales x̄ by 1/2 while the user goes on editing.
    down.hold()
    press(page, "Scale x̄ into CSTAB")
    wait_for_answer(page, down, "lies in CSTAB")
    enter(page, "x̄ of vertex 3", "0")
    page.mouse.click(*spot(page, -380, 0))
    down.release()
    half, quarter = Fraction(1, 2), Fraction(1, 4)
    assert list(shared(page).point.values()) == [half, quarter, quarter, 0, quarter, quarter, 0]


def test_the_last_edit_survives_leaving(page, lanes, app_url):
    up, _ = lanes

    def edit_unheard(dy):
        settled(page)
        up.hold()
        page.mouse.click(*spot(page, -380, dy))

    def return_from_walkthrough(count):
        up.release()
        expect(page.locator(".editor")).to_have_count(0)
        expect(player(page)).to_be_visible()
        expect(page.get_by_text(f"{count} vertices, 10 edges")).to_be_visible()
        page.get_by_role("link", name="Editor").click()
        expect(vertices(page)).to_have_count(count)

    edit_unheard(-150)
    page.get_by_role("link", name="Walkthrough").click()
    return_from_walkthrough(7)

    edit_unheard(-75)
    press(page, "Open in the walkthrough")
    return_from_walkthrough(8)

    edit_unheard(0)
    press(page, "Share")
    up.release()
    expect(page.get_by_role("dialog")).to_be_visible()
    expect(page.get_by_text("9 vertices, 10 edges")).to_be_visible()
    page.get_by_role("dialog").get_by_role("button", name="Close").click()

    edit_unheard(75)
    page.reload()
    expect(page.get_by_text("10 vertices, 10 edges")).to_be_visible()

    page.goto(f"{app_url}/Editor?v=1&g=damaged")
    expect(page.get_by_role("alert")).to_contain_text("link could not be opened")
    expect(page.get_by_text("10 vertices, 10 edges")).to_be_visible()
    press(page, "Undo")
    expect(page.get_by_text("9 vertices, 10 edges")).to_be_visible()

    # A good link wins over the tab's last drawing, which stays one undo away.
    open_editor(page, app_url, "?sample=k4")
    expect(vertices(page)).to_have_count(4)
    press(page, "Undo")
    expect(vertices(page)).to_have_count(9)
