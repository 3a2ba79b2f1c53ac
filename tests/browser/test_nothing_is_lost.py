"""Edits, page changes, reloads and a slow server in a seeded mix, against a model of the work."""

import os
import random
from dataclasses import dataclass
from fractions import Fraction

import pytest
from playwright.sync_api import expect

from tests.browser.editing import enter, open_editor, press, settled
from tests.browser.working import (
    SLOW_CONNECTION,
    bar,
    parameters,
    paste_graph,
    shelf,
    shelf_row,
    slow_down,
    turn_to,
    use,
    values,
)

SEEDS = range(int(os.environ.get("WHEELSEP_SEEDS", "2")))
TURNS, LAG_MILLISECONDS = 30, 300
PAGES = ["Learn", "Walkthrough", "Homomorphism", "Cutting planes"]
# The server then has only the browser's copy to go by, as after a restart.
RELOAD_FORGOTTEN = """() => {
    const history = JSON.parse(sessionStorage["wheelsep:history"]);
    sessionStorage["wheelsep:history"] = JSON.stringify({ ...history, session: "forgotten" });
    window.isOld = true;
    location.reload();
}"""


@dataclass(frozen=True)
class Work:
    """Every value that the test types is new, so a point tells its state from all others."""

    graph: int
    point: dict
    is_own: bool


def k4(graph):
    return Work(graph, dict.fromkeys("0123", "1/3"), False)


class User:
    """Works in the browser, and keeps two stacks of what Undo and Redo should bring."""

    def __init__(self, page, dice):
        self.page, self.dice = page, dice
        self.done, self.undone, self.abandoned = [k4(0)], [], []
        self.turn, self.on, self.knows_graph = 0, "Editor", True

    def made(self, work):
        self.abandoned += self.undone
        self.done, self.undone = [*self.done, work], []

    def new_value(self):
        return f"1/{self.turn + 10}"

    def go(self, name):
        if self.on != name:
            turn_to(self.page, name)
            self.on = name
            expect(self.page.locator(".work-bar")).to_be_visible()

    def edit_on_canvas(self):
        """Without waiting for the server, unless Undo may be about to bring another graph."""
        self.go("Editor")
        if not self.knows_graph:
            settled(self.page)
        self.knows_graph, now = True, self.done[-1]
        vertex = self.dice.choice(list(now.point))
        enter(self.page, f"x̄ of vertex {vertex}", self.new_value())
        self.made(Work(now.graph, now.point | {vertex: self.new_value()}, True))

    def edit_in_walkthrough(self):
        self.go("Walkthrough")
        bar(self.page)
        if "panel" not in parameters(self.page.url):
            press(self.page, "Edit x̄")
        settled(self.page)
        enter(self.page, "x̄ of all vertices", self.new_value())
        now = self.done[-1]
        self.made(Work(now.graph, dict.fromkeys(now.point, self.new_value()), True))

    def type_graph(self):
        self.go("Editor")
        u, v = f"u{self.turn}", f"v{self.turn}"
        vertices = f'[{{"name": "{u}", "x": "{self.new_value()}"}}, {{"name": "{v}", "x": "0"}}]'
        text = f'{{"format": "wheelsep", "version": 1, "vertices": {vertices}, "edges": []}}'
        paste_graph(self.page, text, f"Typed graph on {u}, {v}")
        self.made(Work(self.turn, {u: self.new_value(), v: "0"}, True))

    def pick_sample(self):
        if self.done[-1].is_own:
            self.go("Editor")
            settled(self.page)
            self.page.get_by_role("combobox", name="Sample").fill("smallest wheel")
            self.page.get_by_role("option", name="The smallest wheel (K4)", exact=True).click()
            self.saw("Opened The smallest wheel (K4)")
            settled(self.page)
            self.made(k4(self.turn))

    def saw(self, label):
        undo = bar(self.page).get_by_role("button", name="Undo", exact=True)
        expect(undo).to_have_attribute("title", f"Undo: {label}")
        expect(self.page.get_by_role("dialog")).to_have_count(0)

    def undo(self):
        use(self.page, "Undo")
        self.undone += [self.done.pop()] if len(self.done) > 1 else []
        self.knows_graph = False

    def redo(self):
        use(self.page, "Redo")
        self.done += [self.undone.pop()] if self.undone else []
        self.knows_graph = False

    def change_page(self):
        self.go(self.dice.choice(PAGES))

    def reload(self):
        self.page.reload()
        expect(self.page.locator(".work-bar")).to_be_visible()

    def reload_forgotten(self):
        with self.page.expect_navigation(wait_until="commit"):
            self.page.evaluate(RELOAD_FORGOTTEN)
        self.page.wait_for_function("!window.isOld")
        expect(self.page.locator(".work-bar")).to_be_visible()

    def take_turn(self):
        self.turn += 1
        slow_down(self.page, self.dice.choice([0, 0, LAG_MILLISECONDS]))
        moves = [self.edit_on_canvas] * 5 + [self.undo, self.change_page] * 2
        moves += [self.edit_in_walkthrough, self.type_graph, self.pick_sample, self.redo]
        move = self.dice.choice([*moves, self.reload, self.reload_forgotten])
        print(self.turn, move.__name__)
        move()


def point_in(page):
    return {vertex: str(Fraction(x)) for vertex, x in values(page).items()}


@pytest.mark.parametrize("seed", SEEDS)
def test_undo_or_the_shelf_brings_back_every_state(page, app_url, seed):
    page.add_init_script(SLOW_CONNECTION)
    open_editor(page, app_url, "?sample=k4")
    user = User(page, random.Random(seed))
    for _ in range(TURNS):
        user.take_turn()
    slow_down(page, 0)
    user.go("Editor")
    assert point_in(page) == user.done[-1].point

    # Another tab has only the shelf, which holds each graph of the user's as it was left.
    left = {work.graph: work.point for work in user.done if work.is_own}
    other = page.context.new_page()
    open_editor(other, app_url, "?sample=wagner")
    dialog, found = shelf(other), []
    titles = dialog.get_by_label("Title").evaluate_all("all => all.map((field) => field.value)")
    other.keyboard.press("Escape")
    for title in titles:
        shelf_row(shelf(other), title).get_by_role("button", name="Open").click()
        found.append(point_in(other))
    assert len(set(titles)) == len(titles)
    assert [point for point in left.values() if point not in found] == []
    everything = (*user.done, *user.undone, *user.abandoned)
    assert len(found) == len({work.graph for work in everything if work.is_own})
    other.close()

    while user.undone:
        user.redo()
        assert point_in(page) == user.done[-1].point
    while len(user.done) > 1:
        user.undo()
        assert point_in(page) == user.done[-1].point
    expect(bar(page).get_by_role("button", name="Undo")).to_be_disabled()

    # Newer steps are listed first, so these keep their places from the end.
    recovered = []
    for place, _ in enumerate(user.abandoned, 1):
        offers = shelf(page).get_by_role("button", name="Bring back")
        offers.nth(offers.count() - place).click()
        recovered.append(point_in(page))
    assert [work.point for work in user.abandoned if work.point not in recovered] == []
