"""The Cutting planes page in Chromium."""

import re

import networkx as nx
from playwright.sync_api import expect

from tests.browser.driving import choose, go_to, player, sentence
from tests.support import ROOT


def test_a_rounds_wheel_opens_in_the_walkthrough(page, app_url):
    page.goto(f"{app_url}/Cutting_planes?sample=five-wheel")
    expect(sentence(page)).to_contain_text("Its value 3 is an upper bound")
    choose(page, "Sample", "Wagner")
    expect(player(page)).to_contain_text("odd cycles: 16/5")
    open_round = page.get_by_role("button", name="Open in the walkthrough")
    expect(open_round).to_be_in_viewport()
    go_to(page, "gap")
    expect(sentence(page)).to_contain_text("no gap is left")
    go_to(page, "wheels")
    expect(sentence(page)).to_contain_text("has weight 16/5 but violates a wheel")
    said = sentence(page).inner_text()
    open_round.click()
    expect(page.get_by_text("is the optimum of round")).to_be_visible()
    expect(player(page).locator(".stages button")).to_have_count(8)
    family, hub = re.search(r"family (\w) with hub (\w+)", said).groups()
    expect(page).to_have_url(re.compile(rf"(?=.*family={family})(?=.*hub={hub}\b)"))
    expect(page.get_by_text("The violated inequalities as a table")).to_be_attached()


def test_choices_survive_a_reload(page, app_url):
    page.goto(f"{app_url}/Cutting_planes?sample=five-wheel&wheels=nonsense")
    expect(player(page)).to_contain_text("wheels: 2")
    page.get_by_text("Cliques too").click()
    expect(player(page)).to_contain_text("cliques: 11/5")
    page.wait_for_url("**cliques=1**")
    page.reload()
    expect(player(page)).to_contain_text("cliques: 11/5")


def test_a_long_run_shows_its_rounds_and_stops_with_a_valid_bound(page, app_url):
    edges = nx.generate_edgelist(nx.gnm_random_graph(500, 2500, 1), data=False)
    file = {"name": "big.edgelist", "mimeType": "text/plain", "buffer": "\n".join(edges).encode()}
    page.goto(f"{app_url}/Cutting_planes")
    player(page)
    page.get_by_role("button", name="Open file").click()
    page.locator("input[type=file]").set_input_files(file)
    expect(page.get_by_text("Largest changes")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").first.click()
    expect(page.get_by_role("button", name="Run again")).to_be_visible()
    player(page).get_by_role("button", name="The gap to").click()
    expect(sentence(page)).to_contain_text("ended without a proof")
    expect(player(page)).to_contain_text("edges: 250")


def test_a_sample_on_when_wheels_matter_opens_and_a_program_is_strengthened(page, app_url):
    page.goto(f"{app_url}/Cutting_planes")
    page.get_by_role("button", name="When do wheels matter?").click()
    expect(page.get_by_role("row", name="icosahedron")).to_contain_text("24/7")
    page.get_by_role("dialog").get_by_role("button", name="icosahedron").click()
    expect(player(page)).to_contain_text("wheels: 24/7")
    page.get_by_role("button", name="Open file").click()
    page.locator("input[type=file]").set_input_files(ROOT / "tests/cli/models/edges-only.lp")
    expect(player(page)).to_contain_text("odd cycles: 11/5")
    page.keyboard.press("Escape")
    page.get_by_text("Strengthen this program").click()
    expect(page.get_by_text("The LP bound goes from 3 to 2")).to_be_visible()
    with page.expect_download() as saved:
        page.get_by_role("button", name="as LP").click()
    assert " wheel1: 2 x_0 + " in saved.value.path().read_text()
