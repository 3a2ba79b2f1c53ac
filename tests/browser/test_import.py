"""Seeing and correcting how a table was read."""

from playwright.sync_api import expect

from tests.browser.editing import edges, open_editor, press, shared, upload

POINT = "id,name,x\n0,1,0.5\n1,2,0.25\n2,0,0"


def give_role(page, column, role):
    page.get_by_role("radiogroup", name=f"Column {column}").get_by_text(role).click()


def test_tables_are_corrected_by_one_click_each(page, app_url):
    open_editor(page, app_url)
    press(page, "Type or paste")
    page.get_by_label("Edges, a matrix").fill("year,who,<b>\n2019,0,1\n2019,1,2\n2021,2,0")
    press(page, "Read the graph")
    expect(page.locator(".table-row.heading")).to_have_text("yearwho<b>")
    give_role(page, 3, "endpoint")
    expect(page.get_by_text("3 vertices, 3 edges")).to_be_visible()
    press(page, "Done")

    press(page, "Import values")
    page.get_by_label("Paste names").fill(POINT)
    page.get_by_role("button", name="Read", exact=True).click()
    expect(page.get_by_text("could both name the vertices")).to_be_visible()
    give_role(page, 2, "vertex")
    press(page, "Done")
    instance = shared(page)
    assert (edges(instance), instance.point) == ({"0-1", "1-2", "0-2"}, {0: 0, 1: 0.5, 2: 0.25})

    press(page, "Open file")
    upload(page, "g.csv", "Host,Guest\nAl,Bo\nBo,Cy")
    expect(page.get_by_text("5 vertices, 3 edges")).to_be_visible()
    press(page, "Line 1")
    expect(page.get_by_text("3 vertices, 2 edges")).to_be_visible()
    upload(page, "relaxed.lp", "Max\n a + b\nst\n a + b <= 1\nBounds\n a <= 1\n b <= 1\nEnd")
    press(page, "Count the 0–1 columns as binary")
    expect(page.get_by_text("2 vertices, 1 edge")).to_be_visible()
