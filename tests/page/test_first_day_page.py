"""The page of a new installation, from its first key to its first overview."""

import pytest
from playwright.sync_api import expect

from tests.builders import nbi_text
from tests.page.steps import MARKUP, click, shows

COLORADO = {"001": "08"}
LOCAL_ROAD = COLORADO | {"005B": "4"}


def on_us_85(county, degree, step):
    """Made up. The markers start again in each county, and the bridges are six minutes of latitude apart."""
    place = {"003": county, "011": f"{11.1 * step:.1f}", "016": f"{degree}{6 * step:02}0000"}
    return COLORADO | place | {"008": f"US{county}{step}"}


FIRST_FILE = nbi_text(
    *(LOCAL_ROAD | {"008": f"BEAM{n}"} for n in range(250)),
    LOCAL_ROAD | {"008": "SHUT", "041": "K"},
    *(on_us_85("021", 38, step) for step in range(1, 6)),
    *(on_us_85("023", 39, step) for step in range(1, 6)),
    on_us_85("023", 39, 6) | {"008": "TRUSS", "043B": "10", "007": f"'{MARKUP}'"},
)


@pytest.fixture(scope="module")
def imported_files():
    return {}


def choose(page, text):
    page.get_by_label("An NBI file").set_input_files(
        {"name": "CO23.txt", "mimeType": "text/plain", "buffer": text.encode()}
    )


def test_the_sign_in_page_says_how_the_first_key_is_made(browser, service):
    page = browser.new_page()
    page.goto(str(service.base_url))
    shows(page, "Sign in")
    expect(page.locator("main")).to_contain_text("If no key has been made yet")
    expect(page.locator("main")).to_contain_text("overload keys create YOUR_NAME --role admin")
    page.close()


def test_an_agency_goes_from_an_empty_database_to_a_screening_form(signed_in, service):
    page = signed_in("screener")
    shows(page, "No bridges are loaded yet")
    expect(page.locator("main")).to_contain_text("Ask a bridge engineer or your administrator")
    expect(page.locator("input")).to_have_count(0)
    with page.expect_navigation():
        click(page, "Sign out")

    page = signed_in("engineer")
    shows(page, "Load your state's bridges")
    expect(page.get_by_role("link", name="www.fhwa.dot.gov")).to_be_visible()
    expect(page.locator("main")).to_contain_text("overload import FILE_OR_ADDRESS")
    choose(page, nbi_text({"048": "long"}))
    expect(page.get_by_text("Mend what is refused")).to_be_visible()
    expect(page.get_by_role("button", name="Store these changes")).to_have_count(0)

    held = []
    page.route("**/v1/imports?*", lambda route: held.append(route), times=1)
    with page.expect_request("**/v1/imports?*"):
        choose(page, FIRST_FILE)
    expect(page.get_by_role("progressbar", name="Reading and checking CO23.txt")).to_be_visible()
    expect(page.get_by_label("An NBI file")).to_be_disabled()
    shows(page, "Load your state's bridges")
    held[0].continue_()
    shows(page, "Preview")
    expect(page.get_by_text("262 bridges to be added")).to_be_visible()
    expect(page.get_by_text("BEAM7,")).to_be_hidden()
    assert service.get("/v1/bridges").json()["total"] == 0

    click(page, "Store these changes")
    shows(page, "Top of the work list")
    expect(page.get_by_role("list", name="Totals").get_by_role("listitem")).to_have_text(
        ["262 bridges in Colorado", "260 can be rated", "2 are not rated", "1 highway in doubt"]
    )
    expect(page.get_by_text("In doubt: US85.")).to_be_visible()
    expect(page.locator(".caution")).to_contain_text("rules of South Dakota")
    expect(page.get_by_role("row", name="TRUSS")).to_contain_text("Needs a model")
    expect(page.get_by_role("row", name="TRUSS")).to_contain_text(MARKUP)
    expect(page.get_by_role("link", name="Upload a road file")).to_be_visible()
    expect(page.get_by_role("link", name="Upload county outlines")).to_be_visible()

    click(page, "Screen a truck", "link")
    shows(page, "New screening")
    page.get_by_label("Highway", exact=True).fill("US85")
    expect(page.get_by_role("group", name="Segment 1")).to_contain_text("FIPS codes")
    click(page, "Bridges", "link")
    click(page, "Overview", "link")
    shows(page, "What can be rated")
