"""The Race page in a browser."""

from playwright.sync_api import expect

from tests.browser.driving import choose, go_to, player, sentence


def test_a_race_shows_charts_results_and_auxiliary_graphs(app_url, page):
    page.goto(f"{app_url}/Race?race=third")
    expect(player(page)).to_be_visible()
    expect(page.get_by_role("button", name="Run again")).to_be_visible(timeout=180_000)
    expect(sentence(page)).to_contain_text("As published, no pruning. At")
    expect(player(page)).to_contain_text("The answers agree")
    expect(player(page).locator(".caption", has_text=", slope")).to_have_count(6)
    expect(sentence(page)).to_be_in_viewport(ratio=1)
    go_to(page, "tuned")
    expect(sentence(page)).to_contain_text("Tuned, with prunings of our own. At")
    go_to(page, "matrices")
    expect(player(page)).to_contain_text("1,600 arcs against 380")

    page.get_by_role("slider", name="Density").press("ArrowLeft")
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    expect(page.get_by_text("The race was stopped")).to_be_visible()
    assert "edges=3n" in page.url

    choose(page, "Input", "my graph")
    expect(page.get_by_text("reached its largest size")).to_be_visible()
    go_to(page, "published")
    expect(player(page)).to_contain_text("The answers agree")
