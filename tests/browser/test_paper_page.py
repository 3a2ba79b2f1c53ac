"""The Paper page, as a reader uses it."""

from playwright.sync_api import expect

from tests.browser.driving import expect_step, player, sentence


def test_from_a_link_through_the_claims_into_the_walkthrough(page, app_url):
    page.goto(f"{app_url}/Paper?claim=lemma-13")
    expect(player(page)).to_contain_text("Verdict: fails as stated")
    expect(player(page).get_by_role("button", name="Present")).to_be_in_viewport(ratio=1)
    page.keyboard.press("PageDown")
    expect(player(page)).to_contain_text("Negative arcs left: 0")

    page.get_by_role("button", name="Earlier").click()
    page.wait_for_url("**claim=lemma-13-odd*")
    page.reload()
    expect(player(page)).to_contain_text("Verdict: holds on the instances tried")

    page.get_by_role("button", name="Overview").click()
    page.get_by_role("link", name="Example 6: the inequality").first.click()
    expect(player(page)).to_contain_text("{1, 3, 5, 8}")
    page.get_by_role("button", name="Open in the walkthrough").click()
    expect_step(page, "inequality")
    page.get_by_role("link", name="Paper", exact=True).click()
    expect(sentence(page)).to_contain_text("Example 6: the inequality")


def test_a_claim_is_rerun_on_the_users_instance(page, app_url):
    page.goto(f"{app_url}/Paper?claim=size&sample=chvatal")
    expect(player(page)).to_contain_text("Verdict: misprint")
    page.get_by_text("Also try my instance").click()
    expect(player(page)).to_contain_text("72 vertices and 480 arcs")


def test_an_unknown_claim_says_so_above_the_overview(page, app_url):
    page.goto(f"{app_url}/Paper?claim=lemma-99")
    expect(page.get_by_role("alert")).to_contain_text("no claim 'lemma-99'")
    expect(page.get_by_role("heading", name="Corrections")).to_be_visible()
