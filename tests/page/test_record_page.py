"""A bridge's record in words and US units, and the engineer's views on a tablet. Every bridge here is made up."""

import json
from dataclasses import fields

import pytest
from playwright.sync_api import expect

from overload_engine import NbiRecord
from overload_engine.policies.states import BY_FIPS_CODE
from overload_service.demo.contents import demo_data
from tests.builders import nbi_text
from tests.page.steps import MARKUP, click, shows

HIGHWAY = {"BF01": "H01", "BF02": "C", "BF03": "US085", "BH01": "3", "BH07": 56.24, "BH08": 2, "BH13": 99.9}
ROUTE = {"BRT01": "R01", "BRT02": "85", "BRT03": "2-T", "BRT04": "2", "BRT05": "1"}
SNBI_BRIDGE = {
    "BID01": "NEWER", "BL01": 46, "BW01": 1970, "BG02": 250, "BG03": 100, "BG04": 70, "BG06": 30,
    "BC01": "7", "BC02": "6", "BC03": "7", "BC04": "N", "BC09": "6",
    "BLR04": "AR", "BLR05": 0.9, "BLR06": 1.5, "BLR08": "B",
    "SpanSets": [{"BSP01": "M01", "BSP02": 3, "BSP04": "S01", "BSP05": "5", "BSP06": "G02"}],
    "PostingStatuses": [{"BPS01": "PO", "BPS02": "20210315"}],
    "PostingEvaluations": [{"BEP01": "SU4", "BEP02": 1.4}],
    "Features": [
        HIGHWAY | {"Routes": [ROUTE]},
        {"BF01": "H02", "BF02": "B", "BF03": MARKUP, "BH13": 16.1, "Routes": [ROUTE | {"BRT02": "90", "BRT04": "1"}]},
    ],
}  # fmt: skip


def cells(page, item):
    return page.locator(f"[data-item={item}] td")


def opened(signed_in, service, number, items):
    service.post("/v1/imports", content=nbi_text({"008": number} | items)).raise_for_status()
    return signed_in("engineer", f"bridges/{number}")


def test_a_record_is_in_words_beside_its_items_and_codes(signed_in, service):
    slab = {"043A": "2", "043B": "01", "045": "5", "049": "55", "006A": f"'{MARKUP}'", "107": "Z"}
    page = opened(signed_in, service, "SLAB", slab)
    shows(page, "NBI record")
    expect(page.get_by_text("Continuous concrete slab, 5 spans")).to_be_visible()
    for item, expected in {
        "main_material": ["Continuous concrete", "43A", "2"],
        "longest_span_m": ["40.0 ft", "48", "12.2 m"],
        "operating_rating_tonnes": ["54.0 tons, a factor of 1.500 for HS20", "64", "49 t"],
        "operating_method": ["Load factor (LFR)", "63", "1"],
        "superstructure_condition": ["Good (7)", "59", "7"],
        "posting_level": ["At or above legal loads", "70", "5"],
        "vertical_clearance_m": ["Nothing overhead", "53", "99.99 m"],
        "kilometre_point": ["MRM 56.24", "11", "90.51 km"],
        "inspected": ["July 2022", "90", "2022-07"],
        "deck_type": ["Code Z", "107", "Z"],
        "crosses": [MARKUP, "6A", ""],
    }.items():
        expect(cells(page, item)).to_have_text(expected)
    expect(page.get_by_text("Blank:")).to_contain_text("scour (113)")


def test_a_rating_that_is_not_a_weight_is_not_shown_as_one(signed_in, service):
    page = opened(signed_in, service, "FACTOR", {"063": "8", "064": "48.6", "066": "0"})
    expect(cells(page, "operating_rating_tonnes").first).to_have_text("Factor of 1.500 for HL-93")  # 48.6 / 32.4
    expect(cells(page, "inventory_rating_tonnes").first).to_contain_text("can also mean not rated")
    service.post("/v1/imports", content=nbi_text({"008": "FACTOR", "064": "99.9"})).raise_for_status()
    page.reload()
    expect(cells(page, "operating_rating_tonnes").first).to_contain_text("may not be a real rating")


def test_an_snbi_record_says_no_more_than_its_file_did(signed_in, service):
    service.post("/v1/imports", content=json.dumps([SNBI_BRIDGE])).raise_for_status()
    page = signed_in("screener", "bridges/NEWER")
    shows(page, "NBI record")
    expect(cells(page, "operating_rating_tonnes")).to_have_text(["Factor of 1.50", "BLR06 · 64", ""])
    for item, expected in {
        "operating_method": "Assigned, by a method that the file does not name",
        "functional_class": "Principal arterial",
        "channel_condition": "Satisfactory (6)",
        "hinged": "Yes",
        "shortest_span_m": "70.0 ft",
        "legal_ratings": "SU4: 1.40",
        "routine_permits": "Some are restricted",
        "status_date": "March 2021",
        "roads_below": f"{MARKUP} (Interstate 90): 16.10 ft",
    }.items():
        expect(cells(page, item).first).to_have_text(expected)


def test_the_page_has_words_for_every_field_and_state_of_the_engine(signed_in):
    page = signed_in("screener", "bridges/N1")
    groups = page.evaluate("async () => Object.values((await import('./web/record/items.js')).GROUPS).map(Object.keys)")
    assert sorted(name for group in groups for name in group) == sorted(field.name for field in fields(NbiRecord))
    states = page.evaluate("async () => (await import('./web/record/codes.js')).STATES")
    assert states == {code: state.name.removeprefix("the ") for code, state in BY_FIPS_CODE.items()}


def test_an_upload_and_a_comparison_name_what_changed_in_words(signed_in):
    page = signed_in("engineer", "upload")
    text = nbi_text({"008": "N2", "059": "4", "064": "36.3"})
    page.get_by_label("An NBI file").set_input_files({"name": "a", "mimeType": "text/plain", "buffer": text.encode()})
    expect(page.get_by_role("row", name="N2")).to_contain_text("Superstructure condition (item 59); Operating rating")
    click(page, "Store these changes")
    shows(page, "What can be rated")
    page.evaluate("location.hash = '#/bridges/N2/compare/1/2'")
    shows(page, "What changed")
    expect(page.get_by_role("row", name="item 59").get_by_role("cell")).to_have_text(
        ["Superstructure condition (item 59)", "Good (7)", "Poor (4)"]
    )
    expect(page.get_by_role("row", name="item 64")).to_contain_text("40.0 tons")


@pytest.mark.parametrize("size", [{"width": 768, "height": 1024}, {"width": 1024, "height": 768}])
def test_no_view_is_wider_than_a_tablet(signed_in, service, size):
    request = {"vehicle": demo_data("trucks.json")[1]["vehicle"], "route": {"bridges": ["DEMO13", "DEMO17"]}}
    screening = f"screenings/{service.post('/v1/screenings', json=request).json()['id']}"
    page = signed_in("engineer", "upload")
    page.set_viewport_size(size)
    for address, last_heading in {
        "upload": "Upload bridges",
        "": "New screening",
        "overview": "Top of the work list",
        "reviews": "Review queue",
        "work": "Work list",
        "log": "Log book",
        "bridges": "Bridges",
        "postings": "Postings that disagree",
        "bridges/N1": "NBI record",
        "bridges/N1/compare/1/1": "What changed",
        "bridges/DEMO3/rating": "Quality control",
        "bridges/DEMO17/model": "Before saving",
        "bridges/DEMO17/copy": "Twins and bridges like it",
        screening: "Review: pending",
        f"{screening}/driver": "Waiting for an engineer",
        f"{screening}/bridges/DEMO13": "Non-standard gage analysis",
        f"{screening}/bridges/DEMO17": "How the capacity was reached",
    }.items():
        page.evaluate("address => { location.hash = `#/${address}` }", address)
        expect(page.get_by_role("heading", name=last_heading).first).to_be_visible(timeout=20_000)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"], address
