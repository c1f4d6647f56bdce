"""An engineer's way through a review, the queue and the work list. Every bridge here is made up."""

import re

import pytest
from playwright.sync_api import expect

from tests.builders import LONE_AXLES, nbi_text, rated
from tests.page.steps import MARKUP, click, screened, shows

LIGHT = LONE_AXLES | {"axle_weights_lb": [20000, 20000]}
FRAMES = [f"F{number}" for number in range(12)]


@pytest.fixture(scope="module")
def imported_files():
    frames = ({"008": number, "043B": "07"} for number in (*FRAMES, "GONE", "NEXT", "MISNAMED"))
    return {"nbi.txt": nbi_text(*frames, {"008": "BEAM"}, {"008": "TESTED", "063": "4"})}


def form_of(page, bridge):
    return page.get_by_role("form", name=f"Decide bridge {bridge}", exact=True)


def approve(form, reason, factor=None):
    form.get_by_label("Decision").select_option("approve")
    form.get_by_label("Reason").fill(reason)
    if factor:
        form.get_by_label("Let this approval stand").check()
        form.get_by_label("Your rating factor").fill(factor)


def test_recording_one_decision_keeps_the_place_and_the_typing_and_records_no_other(signed_in, service):
    address = screened(service, LIGHT, {"bridges": [*FRAMES, "BEAM"]}, reference="Frames")
    page = signed_in("engineer", "reviews")
    expect(page.get_by_role("row", name="Frames").get_by_role("cell").last).to_have_text("1213 crossed")
    page.goto(f"{service.base_url}/#/{address}")
    click(page, "Go to the review")
    expect(page.locator(".decision h3").first).to_have_text(re.compile("US85 MRM 56.24 .*MADE-UP CREEK"))  # 90.51 km
    approve(form_of(page, "F7"), "Not yet sure", "1.1")
    approve(form_of(page, "F6"), "Rated in BrR", "1.2")
    form_of(page, "F6").get_by_role("button", name="Record").click()

    decided = page.locator("[data-landmark=F6]")
    expect(decided).to_contain_text(re.compile("rating factor: 1.2.*It stands for later trucks"))
    expect(decided).to_be_in_viewport()
    expect(form_of(page, "F8").get_by_label("Reason")).to_have_value("")
    click(page, "Bridge F7", "link")
    shows(page, "Calculation for bridge F7")
    (approval,) = service.get("/v1/bridges/F6/approvals").json()["approvals"]
    service.delete(f"/v1/bridges/F6/approvals/{approval['id']}")
    page.go_back()
    shows(page, "Review: pending")
    expect(page.get_by_role("region", name="Decisions")).to_contain_text(re.compile("1.2.*no longer in force"))
    expect(form_of(page, "F7").get_by_label("Decision")).to_have_value("approve")
    expect(form_of(page, "F7").get_by_label("Reason")).to_have_value("Not yet sure")
    expect(form_of(page, "F7").get_by_label("Your rating factor")).to_be_visible()
    expect(form_of(page, "F7").get_by_label("Your rating factor")).to_have_value("1.1")
    history = service.get(f"/v1/{address.replace('screenings', 'reviews')}").json()["history"]
    assert [decision["bridge"] for decision in history] == ["F6"]


def test_typing_is_shown_but_not_carried_over_when_the_screening_is_superseded(signed_in, service):
    page = signed_in("engineer", screened(service, LIGHT, {"bridges": ["GONE", "NEXT"]}))
    approve(form_of(page, "NEXT"), MARKUP)
    service.put("/v1/bridges/GONE", json={"status": "closed"})
    form_of(page, "NEXT").get_by_role("button", name="Record").click()
    click(page, "See where it stands")
    assert "409" in page.troubles.pop()
    shows(page, "No longer valid")
    stranded = page.get_by_role("status").filter(has_text="This typing was not recorded")
    expect(stranded).to_contain_text(f"Bridge NEXT. Decision: Approve; Reason: {MARKUP}")
    click(page, "Open the screening that replaces it", "link")
    expect(form_of(page, "NEXT").get_by_label("Reason")).to_have_value("")


def test_the_work_list_leads_to_the_waiting_permits_and_to_a_finding(signed_in, service):
    screened(service, LIGHT, {"bridges": ["TESTED"]}, reference="Held up")
    screened(service, LIGHT, {"bridges": ["F0"]}, reference="Elsewhere")
    page = signed_in("engineer", "work")
    click(page, "1 waiting at bridge TESTED", "link")
    shows(page, "Permits that wait at bridge TESTED")
    expect(page.locator("tbody tr")).to_have_text([re.compile("Held up")])
    page.go_back()
    click(page, "Record that the load test's rating may be used.", "link")
    shows(page, "Still to settle")
    expect(page.get_by_role("link", name="1 permit waits at this bridge")).to_be_visible()
    page.get_by_label("Note").fill("Half typed")
    page.get_by_role("form", name="The load test's rating").get_by_label("How you know").fill("Test of 2019")
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="Findings")).to_contain_text("Test of 2019")
    expect(page.get_by_role("link", name="1 permit waits")).to_have_count(0)
    expect(page.get_by_label("Note")).to_have_value("Half typed")


def test_a_frame_is_not_led_to_the_editor_and_a_slab_for_it_is_confirmed_only_in_words(signed_in, service):
    screened(service, LIGHT, {"bridges": ["MISNAMED"]})
    page = signed_in("engineer", "work")
    expect(page.get_by_role("row", name="MISNAMED")).to_contain_text("cannot describe this kind of structure (frame)")
    expect(page.get_by_role("link", name="Model it: bridge MISNAMED")).to_have_count(0)
    click(page, "MISNAMED", "link")
    click(page, "open the editor", "link")
    shows(page, "Model bridge MISNAMED")
    expect(page.locator(".notice.error")).to_contain_text(re.compile("cannot describe.*let an approval stand"))
    page.get_by_role("radio", name="Known ratings").check()
    page.get_by_label("Kind").select_option("slab")
    click(page, "Preview")
    expect(page.get_by_label("I have looked into the doubts")).to_be_disabled()
    page.get_by_label("To accept that").fill("the model differs")
    expect(page.get_by_label("I have looked into the doubts")).to_be_enabled()
    click(page, "Save the model")

    shows(page, "Held against its record")
    page.get_by_label("To accept that").fill("yes")
    expect(page.get_by_role("button", name="Confirm the model")).to_be_disabled()
    assert service.get("/v1/bridges/MISNAMED").json()["confirmed_against"] is None


def test_the_calculation_sheet_has_the_safe_load_of_the_screening(signed_in, service):
    """Of 60 tons, 1.5018 is 90.108, and the printed 1.501 would be 90.06."""
    service.put("/v1/bridges/ROUNDED", json=rated(1.5018))
    page = signed_in("screener", screened(service, LONE_AXLES, {"bridges": ["ROUNDED"]}))
    expect(page.get_by_role("cell", name="90.1", exact=True)).to_be_visible()
    click(page, "ROUNDED", "link")
    expect(page.get_by_role("row", name="Safe load")).to_contain_text("90.1 *")


def test_an_import_gives_each_cause_once_and_links_the_bridges_that_are_stored(signed_in, service):
    unnamed = [{"008": number, "005D": "00000", "007": "'MAIN ST'"} for number in ("OLD", "NEW")]
    service.post("/v1/imports", content=nbi_text(unnamed[0]))
    page = signed_in("engineer", "upload")
    file = {"name": "nbi.txt", "mimeType": "text/plain", "buffer": nbi_text(*unnamed).encode()}
    page.get_by_label("An NBI file").set_input_files(file)
    shows(page, "Preview")
    cause = page.locator(".causes details").filter(has_text="does not say which")
    expect(cause.locator("summary")).to_have_text([re.compile(r"\(2\)$")])
    expect(cause.get_by_role("link")).to_have_text(["OLD"])
    expect(page.get_by_text("can miss a bridge whose highway is not known")).to_be_visible()


def test_a_status_that_was_chosen_for_an_earlier_revision_is_not_put_back(signed_in, service):
    service.put("/v1/bridges/SHUT", json=rated(3, status="posted"))
    page = signed_in("engineer", "bridges/SHUT")
    status = page.locator("select[name=status]")
    status.select_option("open")
    service.put("/v1/bridges/SHUT", json={"status": "closed"})
    click(page, "Add restriction")
    expect(page.get_by_text("The bridge has changed since you typed this")).to_contain_text("Status: Open")
    expect(status).to_have_value("closed")
