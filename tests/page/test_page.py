"""The staff page in real Chromium, against a real server that asks for keys."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from overload_service.demo.contents import demo_data
from tests.builders import LONE_AXLES, nbi_text, rated
from tests.page.steps import MARKUP, click, shows

APPENDIX_E = (
    "\t1\t2\t3\t4\t5\t6\t7\t8\nWeight:\t13000\t13000\t13000\t13000\t17000\t17000\t17000\t17000\n"
    "Axle Spacing:\t13' 6\"\t4' 6\"\t4' 6\"\t4' 6\"\t4' 6\"\t4' 6\"\t14' 0\"\t\n"
)


def test_a_clerk_goes_from_a_pasted_table_to_a_printed_sheet(signed_in):
    page = signed_in("screener")
    shows(page, "New screening")
    page.evaluate("text => navigator.clipboard.writeText(text)", APPENDIX_E)
    page.keyboard.press("Control+V")
    expect(page.get_by_text("120,000 lb gross · 8 axles · 50\u2032 long")).to_be_visible()
    expect(page.get_by_text("Read 8 axles.")).to_be_visible()
    for label, text in (("Highway", "demo 1"), ("From MRM", "0"), ("To MRM", "30")):
        page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
    shows(page, "Go, with restrictions")
    expect(page.get_by_role("list", name="Slow to 5 mph")).to_contain_text("DEMO1 MRM 10.00 bridge DEMO1")
    click(page, "Legal weights")
    shows(page, "Over the legal weights")
    click(page, "What would pass")
    shows(page, "What would pass")
    page.reload()
    click(page, "Driver's sheet", "link")
    shows(page, "Bridges to watch for, in travel order")
    expect(page.locator("main")).to_contain_text("pilot cars")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 1


def test_a_truck_typed_by_keyboard_has_its_error_beside_the_cell(signed_in):
    page = signed_in("screener")
    page.get_by_label("Axle 1: Weight").focus()
    page.keyboard.type("12,000\n14' 6\"\n32\n4\n32000")
    page.get_by_label("Statewide map").check()
    click(page, "Screen this truck")
    expect(page.get_by_label("Axle 2: Weight")).to_have_accessible_description(re.compile("kips"))
    expect(page.get_by_label("Axle 2: Weight")).to_be_focused()
    shows(page, "New screening")
    assert "422" in page.troubles.pop()  # the browser reports the refusal itself
    page.get_by_label("Axle 2: Weight").fill("32000")
    click(page, "Screen this truck")
    shows(page, "Where this truck can go")
    before = page.locator("canvas").screenshot()
    click(page, "Zoom in")
    assert page.locator("canvas").screenshot() != before


def test_an_engineer_checks_a_calculation_decides_and_then_posts_the_bridge(signed_in, service):
    truck = LONE_AXLES | {"axle_weights_lb": [70000, 70000], "axle_widths_ft": 12}
    request = {"vehicle": truck, "route": {"bridges": ["WIDE"]}, "reference": MARKUP}
    screening = service.post("/v1/screenings", json=request).json()["id"]
    page = signed_in("engineer", "reviews")
    shows(page, "Review queue")
    page.get_by_role("row").filter(has_text=MARKUP).get_by_role("link").click()
    shows(page, "Wait for an engineer")
    click(page, "Bridge WIDE", "link")
    shows(page, "Calculation for bridge WIDE")
    expect(page.locator(".equation")).to_contain_text("1.3 \u00d7 [0.5 \u00d7 595 \u00d7 (1 + 0.1)] = 425.425")
    expect(page.get_by_text(MARKUP)).to_be_visible()
    page.go_back()
    page.get_by_label("Decision").select_option("approve_with_restrictions")
    page.get_by_label("Grant single-lane").check()
    page.get_by_label("Reason").fill("Gage checked")
    click(page, "Record")
    shows(page, "Go, with restrictions")

    click(page, "Bridges", "link")
    page.get_by_label("Name or number").fill("wide")
    click(page, "Search")
    shows(page, "Bridges")
    click(page, "WIDE", "link")
    page.get_by_label("Status").select_option("posted")
    click(page, "Save")
    expect(page.get_by_role("link", name="Revision 1")).to_be_visible()
    page.get_by_label("Note").fill("Deck repair")
    click(page, "Add restriction")
    expect(page.get_by_role("cell", name="Deck repair")).to_be_visible()
    shows(page, "Bridge WIDE")
    assert page.locator("main img, main b").count() == 0
    page.goto(f"{service.base_url}/#/screenings/{screening}/driver")
    shows(page, "No longer valid")
    click(page, "Log book", "link")
    shows(page, "Log book")
    with page.expect_download() as download:
        click(page, "Export CSV")
    assert screening in Path(download.value.path()).read_text()


def test_an_upload_is_previewed_before_it_is_stored(signed_in, service):
    page = signed_in("engineer", "upload")
    file = {"name": "nbi.txt", "mimeType": "text/plain", "buffer": nbi_text({"008": "N1", "070": "3"}).encode()}
    page.get_by_label("An NBI file").set_input_files(file)
    shows(page, "Preview")
    assert service.get("/v1/bridges/N1").json()["status"] == "open"
    click(page, "Store these changes")
    expect(page.get_by_role("heading", name="Stored", exact=True)).to_be_visible()
    assert service.get("/v1/bridges/N1").json()["status"] == "posted"


def test_every_kind_of_bridge_has_a_sheet_whose_axles_add_up(signed_in, service):
    request = {
        "vehicle": demo_data("trucks.json")[1]["vehicle"],
        "route": {"bridges": [f"DEMO{n}" for n in range(1, 13)]},
    }
    screening = service.post("/v1/screenings", json=request | {"exploratory": True}).json()
    page = signed_in("screener")
    shows(page, "New screening")
    for bridge in screening["bridges"]:
        address = f"screenings/{screening['id']}/bridges/{bridge['id']}"
        page.goto(f"{service.base_url}/#/{address}")
        expect(page.get_by_role("heading", name=f"Calculation for bridge {bridge['id']}", exact=True)).to_be_visible()
        if bridge["controlling"]:
            axles = service.get(f"/v1/{address}/calculation").json()["axles"]
            total = sum(axle["weight_kip"] * axle["ordinate"] for axle in axles)
            assert total == pytest.approx(bridge["controlling"]["live_load"], abs=0.02)


def test_the_page_has_a_strict_content_security_policy(service):
    policy = service.get("/").headers["content-security-policy"]
    assert ("default-src 'none'" in policy, "unsafe" in policy) == (True, False)


def test_the_rating_summary_is_reached_from_a_bridge_and_draws_its_sign(signed_in):
    page = signed_in("engineer", "bridges/DEMO3")
    click(page, "Load rating summary", "link")
    shows(page, "Posting required")
    expect(page.get_by_role("row", name="SU4 27")).to_contain_text("0.787")
    expect(page.get_by_role("img", name="WEIGHT LIMIT-TONS, Single unit 21")).to_be_visible()
    page.get_by_label("MBE 6A.8.3-1").select_option("true")
    click(page, "Rate again")
    expect(page.get_by_role("img", name="Single unit 18")).to_be_visible()  # 27 x (0.787 - 0.3) / 0.7
    click(page, "Postings", "link")
    shows(page, "Postings that disagree")
    expect(page.get_by_role("row", name="DEMO3")).to_contain_text("It should be posted")


def test_an_engineer_accepts_a_gage_analysis_with_one_click(signed_in, service):
    page = signed_in("engineer")
    page.get_by_label("Or start from an example").select_option("1")
    expect(page.get_by_text("Pale wheels are assumed")).to_be_visible()
    typed = page.locator(".wheel").evaluate_all("all => all.map(each => each.outerHTML).sort()")
    for label, text in (("Highway", "DEMO3"), ("From MRM", "0"), ("To MRM", "9")):
        page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
    shows(page, "Wait for an engineer")
    click(page, "Accept the gage analysis")
    shows(page, "Go, with restrictions")
    expect(page.get_by_role("region", name="Decisions")).to_contain_text("Gage analysis accepted")
    click(page, "Driver's sheet", "link")
    shows(page, "The truck that was screened")
    assert page.locator(".wheel").evaluate_all("all => all.map(each => each.outerHTML).sort()") == typed
    click(page, "Back to the screening", "link")
    click(page, "DEMO13", "link")
    shows(page, "Non-standard gage analysis")
    expect(page.get_by_role("img", name="Cross-section with 5 girders")).to_be_visible()


def test_an_engineer_sees_both_design_ratings_and_confirms_the_model_from_the_review(signed_in, service):
    service.put("/v1/bridges/N7", json=rated(20))
    request = {"vehicle": LONE_AXLES, "route": {"bridges": ["N7"]}}
    page = signed_in("engineer", f"screenings/{service.post('/v1/screenings', json=request).json()['id']}")
    shows(page, "Wait for an engineer")
    expect(page.get_by_role("region", name="Design ratings")).to_contain_text("1.500")  # 49 t over 32.66
    expect(page.get_by_role("button", name="Confirm the model")).to_be_disabled()  # steel, for a concrete tee
    page.get_by_label("To accept that").fill("The model differs")
    click(page, "Confirm the model")
    shows(page, "Clear to go")
    page.goto(f"{service.base_url}/#/bridges/N7")
    shows(page, "Held against its record")
    expect(page.get_by_text("An engineer has confirmed this model.")).to_be_visible()


def test_an_engineer_lets_an_approval_stand_settles_a_fact_and_reads_the_work_list(signed_in, service):
    service.post("/v1/imports", content=nbi_text({"008": "TRUSS", "043B": "10"}, {"008": "TESTED", "063": "4"}))
    truck = LONE_AXLES | {"axle_weights_lb": [40000, 40000]}
    request = {"vehicle": truck, "route": {"bridges": ["TRUSS", "TESTED"]}}
    first = service.post("/v1/screenings", json=request).json()["id"]
    page = signed_in("engineer", "work")
    shows(page, "Bridges that hold permits up")
    expect(page.get_by_role("row", name="TESTED")).to_contain_text("load test's rating")

    page.goto(f"{service.base_url}/#/screenings/{first}")
    expect(page.get_by_text("Advice, not a rating")).to_be_visible()
    shows(page, "Wait for an engineer")
    click(page, "Go to the review")
    expect(page.get_by_role("heading", name="Review: pending")).to_be_in_viewport()
    expect(page.get_by_text("Record that the load test's rating may be used")).to_be_visible()
    page.get_by_label("How you know").fill(MARKUP)
    click(page, "Record this fact")
    expect(page.get_by_role("region", name="Decisions")).to_contain_text("A re-check")
    page.get_by_role("combobox", name="Decision").select_option("approve")
    page.get_by_label("Reason").fill("Checked in BrR")
    page.get_by_label("Let this approval stand").check()
    expect(page.get_by_role("form", name="Decide bridge TRUSS").locator("input, button").last).to_have_text("Record")
    page.get_by_label("Your rating factor").fill("125000")
    click(page, "Record")
    expect(page.get_by_role("alert")).to_contain_text("Your rating factor for this truck: ")
    assert "422" in page.troubles.pop()
    page.get_by_label("Your rating factor").fill("1.25")
    click(page, "Record")
    shows(page, "Clear to go")

    second = service.post("/v1/screenings", json=request).json()["id"]
    page.goto(f"{service.base_url}/#/screenings/{second}/bridges/TRUSS")
    shows(page, "Calculation for bridge TRUSS")
    expect(page.locator("main")).to_contain_text("given by engineer")
    expect(page.locator(".equation")).to_contain_text("1.250, rounded down")
    page.goto(f"{service.base_url}/#/bridges/TRUSS")
    shows(page, "Standing approvals")
    click(page, "Withdraw")
    expect(page.get_by_role("heading", name="Standing approvals")).to_have_count(0)
    assert service.get(f"/v1/reviews/{second}").json()["outcome"] == "superseded"


def test_with_no_road_file_the_page_says_why_it_finds_no_route(signed_in, service):
    request = {"vehicle": LONE_AXLES, "route": {"segments": [{"highway": "DEMO2", "from_mrm": 0, "to_mrm": 30}]}}
    page = signed_in("screener", f"screenings/{service.post('/v1/screenings', json=request).json()['id']}")
    expect(page.locator("canvas")).to_be_visible()
    expect(page.get_by_text("Finding another way needs a road file")).to_be_visible()
    expect(page.get_by_role("button", name="Find another way")).to_have_count(0)
    click(page, "New screening", "link")
    page.get_by_label("Between towns").check()
    expect(page.get_by_text("No route can be found, because no highway lines")).to_be_visible()
    shows(page, "New screening")
