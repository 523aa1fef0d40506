"""The page in real Chromium. Every wait is for a condition."""

import os
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

PATIENCE = 180_000
WRONG_IN_LINE_7 = "0 1 2 1\n2 0 1 1\nR1 <-> R2\n2 0 1 1\n0 1 2 1\nR1 -> 2 R1\n1 0 2 1\n0 1 2 1"

# Holds back the replies of the server, deaf to any abort, until a test lets each through in the order that it likes.
HOLD_REPLIES = """() => {
  const real = window.fetch;
  window.held = [];
  window.fetch = async (address, options) => {
    const slot = window.held.push(null) - 1;
    const content = await (await real(address, { ...options, signal: null })).json();
    return new Promise((resolve) => (window.held[slot] = () => resolve({ json: async () => content })));
  };
}"""
UNLABELLED = """() => [...document.querySelectorAll("input, textarea, select")]
  .filter((input) => !input.labels.length).map((input) => input.name)"""


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        if os.environ.get("WORKBENCH_REQUIRE_BROWSER") == "1":
            pytest.fail("WORKBENCH_REQUIRE_BROWSER=1, and there is no chromium on the PATH")
        pytest.skip("the browser tests need chromium on the PATH")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def page(browser, site):
    """A phone's page, which fails its test on a script's error, a breach of the policy or a foreign request."""
    context = browser.new_context(base_url=site.address, viewport={"width": 360, "height": 740})
    context.set_default_timeout(PATIENCE)
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
    page.on("request", lambda request: request.url.startswith(site.address) or faults.append(request.url))
    yield page
    context.close()
    assert faults == []


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def part(page, letter):
    return page.get_by_role("form", name=f"Part ({letter})")


def assert_fits_and_is_labelled(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate(UNLABELLED) == []


def release(page, slot):
    page.wait_for_function(f"() => window.held[{slot}] != null")
    page.evaluate(f"async () => {{ window.held[{slot}](); await new Promise((done) => setTimeout(done)); }}")


def tab_to(page, target):
    for _ in range(40):
        page.keyboard.press("Tab")
        if target.evaluate("(element) => element === document.activeElement"):
            return
    pytest.fail(f"the Tab key does not reach {target}")


def test_practise_by_keyboard_alone(page):
    page.goto("/")
    assert_fits_and_is_labelled(page)
    tab_to(page, page.get_by_role("navigation").get_by_text("Practise"))
    page.keyboard.press("Enter")
    page.wait_for_url("**/practise")
    tab_to(page, page.get_by_label("Search"))
    page.keyboard.insert_text("ternary-code")
    assert_fits_and_is_labelled(page)
    tab_to(page, page.locator("[data-id=ternary-code]"))
    page.keyboard.press("Enter")
    page.wait_for_url("**/ternary-code")

    first = part(page, "a")
    tab_to(page, page.get_by_label("standard form"))
    page.keyboard.insert_text(WRONG_IN_LINE_7)
    expect(first.locator(".reading mtd")).to_have_text(list("10210121"))
    page.keyboard.press("Control+Enter")
    expect(first.locator(".verdict")).to_contain_text("Line 7")
    expect(first.locator(".lines [data-tone=bad]")).to_have_text("1 0 2 1")
    tab_to(page, button(first, "Solution"))
    page.keyboard.press("Space")
    expect(first.locator(".solution")).to_contain_text("Answer")
    assert_fits_and_is_labelled(page)

    page.reload()
    expect(page.get_by_label("standard form")).to_have_value(WRONG_IN_LINE_7)
    expect(first.locator(".reading mtd")).to_have_count(8)


def test_marks_go_when_an_answer_that_they_rest_on_is_edited(page):
    page.goto("/practise/ternary-code")
    for letter, answer in zip("abcd", ["1022; 0121", "1110; 1201", "01", "0121"], strict=True):
        part(page, letter).get_by_role("textbox").fill(answer)
    button(page, "Mark all").click()
    expect(page.locator("#total")).to_have_text("7 of 7 marks. Well done!")
    part(page, "b").get_by_role("textbox").fill("1201; 1110")
    assert [part(page, letter).locator(".verdict").count() for letter in "abcd"] == [1, 0, 0, 1]
    expect(page.locator("#total")).to_be_empty()
    button(part(page, "c"), "Mark").click()
    expect(part(page, "c").locator(".verdict")).to_have_attribute("data-tone", "bad")
    button(page, "Worked solution").click()
    expect(page.locator("#whole .solution .steps").first).to_be_visible()
    page.goto("/practise")
    expect(page.locator(".score")).to_have_text("best 7 of 7")


def test_hints_come_one_at_a_time_and_a_fresh_variant_has_its_own_answers(page):
    page.goto("/practise/week-one")
    expect(page.get_by_role("heading", level=1)).to_have_text("Weights <b>&</b> words")
    first, answer = part(page, "a"), page.get_by_label("Find its weight")
    button(first, "Hint").click()
    expect(first.locator(".hints li")).to_have_text(["Look at each symbol."])
    button(first, "Another hint").click()
    expect(first.locator(".hints li")).to_have_count(2)
    expect(button(first, "No more hints")).to_be_disabled()
    answer.fill("3")

    button(page, "A fresh variant").click()
    page.wait_for_url(re.compile("variant=[0-9]+"))
    expect(answer).to_have_value("")
    answer.fill(str(re.search("[01]{24}", page.inner_text("#question"))[0].count("1")))
    button(first, "Mark").click()
    expect(first.locator(".verdict")).to_contain_text("Correct: 2 of 2")
    page.get_by_role("link", name="Back to the original").click()
    expect(answer).to_have_value("3")


def test_explore_from_the_lattice_to_a_decoding(page):
    page.goto("/explore")
    expect(page.locator("#lattice a")).to_have_count(8)
    tab_to(page, page.locator("#lattice a").nth(2))
    page.keyboard.press("Enter")
    expect(page.locator("#code-title")).to_be_focused()
    expect(page.locator("#code-title")).to_contain_text("x3+x+1")
    expect(page.locator("#facts")).to_contain_text("x7+7x4y3+7x3y4+y7")
    expect(page.locator("#facts").get_by_role("heading")).to_contain_text(["Generator matrix", "Check matrix"])
    page.get_by_label("Received word").fill("1101001")
    button(page, "Decode").click()
    expect(page.locator("#decoded")).to_contain_text("1101001 is decoded as 1101000.")
    assert_fits_and_is_labelled(page)

    page.reload()
    expect(page.locator("#decoded")).to_contain_text("1101001 is decoded as 1101000.")
    button(page, "BCH: n = 15").click()
    expect(page.locator("#lattice a")).to_have_count(32)
    expect(page.locator("#code")).to_be_hidden()
    assert_fits_and_is_labelled(page)
    page.go_back()
    expect(page.get_by_label("Length n")).to_have_value("7")
    expect(page.locator("#list [aria-current]")).to_contain_text("Hamming")


def test_calculate_shows_steps_and_errors_and_can_be_stopped(page):
    page.goto("/calculate")
    button(page, "Standard form").click()
    expect(page.locator("#result > .display mtd")).to_have_text(list("10220121"))
    assert_fits_and_is_labelled(page)
    field = page.get_by_label("Field size")
    field.fill("6")
    field.press("Enter")
    expect(field).to_have_accessible_description(re.compile("6 is not a prime power"))
    expect(field).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#result")).to_be_hidden()

    field.fill("3")
    page.route("**/api/*", lambda route: None)  # The server stays silent.
    button(page, "Calculate").click()
    button(page, "Stop").press("Enter")
    expect(page.locator("#calculation .status")).to_have_text("Stopped.")
    expect(button(page, "Calculate")).to_be_focused()

    page.route("**/api/*", lambda route: route.abort())
    button(page, "Calculate").click()
    expect(page.locator(".error.general")).to_contain_text("does not answer")


def test_a_late_reply_does_not_overwrite_a_newer_one(page):
    page.goto("/calculate")
    page.evaluate(HOLD_REPLIES)
    for expression in ("100 + 11", "200 + 22"):
        page.get_by_label("Expression").fill(expression)
        button(page, "Calculate").click()
    for slot in (1, 0):
        release(page, slot)
        assert page.locator("#result > .display").text_content() == "222"

    page.goto("/practise/ternary-code")
    page.evaluate(HOLD_REPLIES)
    last = part(page, "d")
    last.get_by_role("textbox").fill("0121")
    page.wait_for_function("() => window.held.length === 1")
    button(last, "Mark").click()
    last.get_by_role("textbox").fill("2222")
    release(page, 0)
    release(page, 1)
    assert last.locator(".reading").text_content() == last.locator(".marking").text_content() == ""
    release(page, 2)
    expect(last.locator(".reading")).to_contain_text("2222")


def test_from_a_conjecture_to_its_proof(page):
    page.goto("/conjecture")
    page.get_by_label("For all").fill("n in integers(1)")
    page.get_by_label("Then").fill("n^2 > n")
    button(page, "Test it").click()
    expect(page.locator(".verdict")).to_have_text("False: there is a counterexample.")
    assert_fits_and_is_labelled(page)
    page.get_by_label("Then").fill("2n > n")
    expect(page.locator(".verdict")).to_have_count(0)

    button(page, "Try to prove it").click()
    page.wait_for_url("**/prove")
    expect(page.get_by_label("Then")).to_have_value("2n > n")
    proof, verdicts = page.get_by_label("Your proof"), page.locator(".lines [data-verdict]")
    proof.fill(f"# {'a remark that wraps, ' * 5}\nn >= 1\n\nn >= 2")
    button(page, "Check the proof").click()
    expect(verdicts).to_have_text(["n >= 1", "n >= 2"])
    assert [line.get_attribute("data-verdict") for line in verdicts.all()] == ["follows", "false"]
    # The copy that carries the verdicts wraps as the text does.
    assert (
        abs(page.locator(".lines").evaluate("(it) => it.clientHeight") - proof.evaluate("(it) => it.scrollHeight")) < 2
    )
    assert_fits_and_is_labelled(page)

    proof.fill("n >= 1\n2n > n")
    expect(verdicts).to_have_count(0)
    proof.press("Control+Enter")
    expect(page.locator(".verdict > strong")).to_have_text("Proved.")

    page.get_by_label("Theorem", exact=True).select_option("square-above")
    expect(page.locator(".verdict")).to_have_count(0)
    expect(proof).to_have_value("")
    button(page, "Show a proof").click()
    expect(page.locator("#model")).to_contain_text("n^2 >= n")
    page.reload()
    page.get_by_label("Theorem", exact=True).select_option("")
    expect(proof).to_have_value("n >= 1\n2n > n")
