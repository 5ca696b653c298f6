import shutil

import pytest

from qcgen.api.report import write_report
from tests.report.folders import CHAIN, HOSTILE, Folder, dumbbell, hostile_folder

CSS = "css selector"


@pytest.fixture(scope="module")
def browser():
    webdriver = pytest.importorskip("selenium.webdriver")
    driver = shutil.which("chromedriver")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    if not driver or not program:
        pytest.skip("chromium and chromedriver are not both on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in ("headless=new", "no-sandbox", "disable-dev-shm-usage", "disable-gpu"):
        options.add_argument(f"--{flag}")
    # No name resolves, so the browser itself reaches nothing either.
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("page") / "results")
    for name, seconds in (("g10", 9.0), ("g2", 1200.0), ("g9", 80.0)):
        folder.add("m1+cflow", 8, seconds, graph=dumbbell(name))
    for k in range(21, 50):
        folder.add("m1+lazy", k, graph=dumbbell("g1"), status="time_limit")
    folder.add("m1+cflow", graph=dumbbell("g1"), status="time_limit")
    folder.add("m1", graph=dumbbell("g9"))
    folder.add("m1+lazy", graph=dumbbell("g9"))
    # Alone in another folder, the page can lean on no other file.
    return shutil.move(write_report(folder.path).page, folder.path.parent / "alone.html")


def visit(browser, page, width=1280):
    metrics = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    browser.get(page.as_uri())
    assert browser.get_log("browser") == []


def shown(within, selector):
    return [each.text for each in within.find_elements(CSS, selector) if each.is_displayed()]


def test_the_page_loads_nothing_else_and_shows_every_picture(browser, page):
    visit(browser, page)
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    images = browser.find_elements(CSS, "img")
    assert len(images) == 7
    assert all(image.get_property("naturalWidth") > 300 for image in images)


def test_columns_sort_by_value_with_the_unsolved_last(browser, page):
    visit(browser, page)
    table = browser.find_element(CSS, "table[aria-label*=DCKS]")
    buttons = table.find_elements(CSS, "th button")
    for column, order in (
        (4, ["g10", "g9", "g2", "g1", "g1"]),
        (4, ["g2", "g9", "g10", "g1", "g1"]),
        (0, ["g1", "g1", "g2", "g9", "g10"]),
    ):
        browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", table)
        buttons[column].click()
        assert shown(table, "td:first-child") == order


def test_the_filter_keeps_the_rows_with_every_word(browser, page):
    visit(browser, page)
    browser.find_element(CSS, "#runs input").send_keys("G9 lazy")
    assert shown(browser, "#runs td:nth-child(3)") == ["m1+lazy / highs"]


def test_the_graph_where_connectedness_costs_most_shows_first(browser, page):
    visit(browser, page)
    assert shown(browser, ".graph > h3") == ["g9 11 vertices, 16 edges"]
    assert shown(browser, ".graph td") == ["k = 8", "12", "10", "16.7", "no"]
    browser.find_element(CSS, ".picker button").click()
    assert shown(browser, ".graph > h3") == ["g1 11 vertices, 16 edges"]


def test_a_phone_needs_no_sideways_scrolling(browser, page):
    visit(browser, page, 360)
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 360


def test_users_text_stays_text(browser, tmp_path):
    visit(browser, write_report(hostile_folder(tmp_path).path).page)
    assert browser.title == "<b>results&amp; · qcgen report"
    assert len(browser.find_elements(CSS, "script")) == 1
    assert browser.find_elements(CSS, "b, [onerror]") == []
    assert all(i.get_property("naturalWidth") for i in browser.find_elements(CSS, "img"))
    labels = {
        each.get_property("textContent") for each in browser.find_elements(CSS, ".members li")
    }
    assert labels >= {*HOSTILE[:6], r"\x1b[2Jbell\x07", HOSTILE[7]}
    assert set(shown(browser, "#errors td:last-child")) >= set(HOSTILE[:6])


def test_a_disagreement_comes_before_all_else(browser, folder):
    folder.add()
    folder.add(solver="scip", vertices=CHAIN)
    visit(browser, write_report(folder.path).page)
    assert shown(browser, "h2")[0] == "Errors"
    assert "optimal at 10" in shown(browser, "#errors td")
    assert shown(browser, ".findings .good") == []
