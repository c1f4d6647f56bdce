"""The model editor in real Chromium. Every bridge here is made up."""

import re

import pytest
from playwright.sync_api import expect

from tests.builders import check, member, model, nbi_text
from tests.page.steps import MARKUP, click, shows

# A continuous concrete slab of 30 + 38 + 30 ft.
SLAB = {"043A": "2", "043B": "01", "045": "3", "048": "11.6", "049": "30.5", "051": "9.8", "064": "53"}
TRUCK = {"axle_weights_lb": [14000, 26000, 26000, 26000, 26000], "axle_spacings_ft": [14, 4.5, 4.5, 4.5]}


def add_slab(service, number, **items):
    service.post("/v1/imports", content=nbi_text(SLAB | {"008": number} | items)).raise_for_status()


def stored(service, number):
    return service.get(f"/v1/bridges/{number}").json()


def copy_of(service, demonstration, number):
    """So that no test changes a bridge that another reads."""
    bridge = stored(service, demonstration)
    model = {"members": bridge["members"], "rating_method": bridge["rating_method"]}
    service.put(f"/v1/bridges/{number}", json=model).raise_for_status()


def group(page, name):
    return page.get_by_role("group", name=name, exact=True)


def type_in(part, entries):
    for label, text in entries.items():
        control = part.get_by_label(label, exact=True)
        if control.count() == 1:
            control.fill(text)
        else:
            part.get_by_role("combobox", name=label, exact=True).select_option(label=text)


def save(page, number, name="Save the model"):
    click(page, "Preview")
    click(page, name)
    expect(page.get_by_role("heading", name=f"Bridge {number}", exact=True)).to_be_visible(timeout=20_000)


def screened(service, number):
    request = {"vehicle": TRUCK, "route": {"bridges": [number]}, "reference": MARKUP}
    return service.post("/v1/screenings", json=request).json()


def test_a_continuous_slab_goes_from_a_low_estimate_to_a_model_and_a_pass(signed_in, service):
    add_slab(service, "SLAB")
    assert screened(service, "SLAB")["bridges"][0]["reason"] == "estimate_too_low"
    page = signed_in("engineer", "work")
    click(page, "Model it: bridge SLAB", "link")
    expect(page.get_by_text("These spans started as a guess.")).to_be_visible()
    page.get_by_label("Spans (ft)").fill("30 + 38'-0\" + 30")
    page.get_by_label("I have checked the spans").check()
    type_in(page, {"Deck width (ft)": "36", "Slab depth (in)": "18", "f\u2032c (ksi)": "4"})
    type_in(group(page, "Bar layer 1"), {"Size": "#9", "Spacing (in)": "6", "Below the top (in)": "16 1/2"})
    expect(page.get_by_label("or area (in²)")).to_have_value("2")
    click(page, "Add a bar layer")
    type_in(group(page, "Bar layer 2"), {"or area (in²)": "0.8", "Below the top (in)": "2.5"})
    click(page, "Add a bar layer")
    over_the_pier = {"Size": "#9", "Spacing (in)": "6", "Below the top (in)": "2.5", "From (ft)": "15", "To (ft)": "45"}
    type_in(group(page, "Bar layer 3"), over_the_pier)
    click(page, "Add its mirror image")
    expect(group(page, "Bar layer 4").get_by_label("From (ft)")).to_have_value("53")
    expect(page.get_by_role("img", name="Elevation: spans of 30, 38, 30 ft").locator(".bar")).to_have_count(4)
    expect(page.get_by_role("img", name="Range 1: 12 in wide and 18 in deep")).to_be_visible()
    click(page, "Add a dead load")
    type_in(page, {"Dead load 1: Name": MARKUP, "Dead load 1: Load (kip/ft)": "0.025"})
    dead_loads = page.get_by_role("region", name="Table of each dead load")
    assert dead_loads.evaluate("table => table.scrollWidth - table.clientWidth") == 0

    expect(page.get_by_role("button", name="Save the model")).to_have_count(0)
    click(page, "Preview")
    shows(page, "It would clear 1 permit at this bridge")
    expect(page.get_by_role("region", name="Design ratings")).to_contain_text("HS20")
    expect(page.get_by_role("img", name=re.compile("Moment, Strength"))).to_be_visible()
    page.get_by_label("Dead load 1: Load (kip/ft)").fill("0.03")
    expect(page.get_by_role("button", name="Save the model")).to_have_count(0)
    save(page, "SLAB")
    expect(page.get_by_role("region", name="Members")).to_contain_text("1 concrete section")

    again = screened(service, "SLAB")
    assert (again["bridges"][0]["verdict"], again["bridges"][0]["basis"]) == ("pass", "model")
    page.goto(f"{service.base_url}/#/screenings/{again['id']}/bridges/SLAB")
    shows(page, "How the capacity was reached")
    expect(page.get_by_role("region", name="Steps to the capacity")).to_contain_text("Mn")
    expect(page.get_by_role("region", name="Dead loads on Slab")).to_contain_text(MARKUP)
    expect(page.locator("section", has_text="Assumed or left out")).to_contain_text("1970")


@pytest.mark.parametrize("number", ["DEMO8", "DEMO17", "DEMO18", "DEMO19", "DEMO20"])
def test_a_stored_model_opens_and_saves_unchanged(signed_in, service, number):
    before = stored(service, number)
    page = signed_in("engineer", f"bridges/{number}")
    click(page, "Edit the model", "link")
    shows(page, f"Model bridge {number}")
    save(page, number)
    assert stored(service, number)["members"] == before["members"]


def test_real_spans_keep_the_rating_of_the_record(signed_in, service):
    add_slab(service, "SPANS")
    page = signed_in("engineer", f"screenings/{screened(service, 'SPANS')['id']}")
    click(page, "Model bridge SPANS from its plans", "link")
    page.get_by_label("Real spans, with").check()
    page.get_by_label("Spans (ft)").fill("30 + 60 + 30")
    page.get_by_label("I have checked the spans").check()
    page.get_by_label("How you know").fill("Sheet 2 of the plans")
    click(page, "Preview")
    expect(page.get_by_label("Spans (ft)")).to_have_accessible_description(re.compile("NBI item 48"))
    assert "422" in page.troubles.pop()
    page.get_by_label("Spans (ft)").fill("30 + 38 + 30")
    save(page, "SPANS", "Save the spans")
    bridge = stored(service, "SPANS")
    assert (bridge["members"], bridge["findings"][0]["spans_ft"]) == ([], [30, 38, 30])


def test_known_ratings_are_confirmed_on_purpose_and_copied_to_a_twin(signed_in, service):
    add_slab(service, "EAST", **{"016": "43100000"})
    add_slab(service, "WEST", **{"016": "43100100", "027": "1950"})
    page = signed_in("engineer", "bridges/EAST")
    click(page, "Model this bridge", "link")
    page.get_by_role("radio", name="Known ratings").check()
    page.get_by_label("I have checked the spans").check()
    page.get_by_label("Known rating 1: Vehicle").fill("HS20")
    page.get_by_label("Known rating 1: Rating factor").fill("4.5")
    click(page, "Preview")
    expect(page.get_by_text("Every truck would be referred")).to_be_visible()
    expect(page.get_by_label("I have looked into the doubts")).not_to_be_checked()
    page.get_by_label("I have looked into the doubts").click()
    click(page, "Save the model")
    click(page, "Copy the model to other bridges", "link")
    assert stored(service, "EAST")["members"][0]["known_ratings"] == [{"vehicle": "HS20", "rating_factor": 4.5}]

    expect(page.get_by_role("row", name="WEST")).to_contain_text(re.compile("Twin.*built in 1950"))
    page.get_by_label("Copy to WEST").check()
    click(page, "Copy the model")
    shows(page, "Copied to 1 bridge")
    expect(page.get_by_role("region", name="Copies")).to_contain_text("Referred until an engineer confirms it")
    assert stored(service, "WEST")["members"] == stored(service, "EAST")["members"]


def test_a_check_is_edited_in_its_table_and_the_revisions_are_compared(signed_in, service):
    copy_of(service, "DEMO8", "TABLE")
    members = stored(service, "TABLE")["members"]
    page = signed_in("engineer", "bridges/TABLE/model")
    page.get_by_label("Check 1: Capacity").fill("987")
    save(page, "TABLE")
    members[0]["checks"][0]["capacity"] = 987
    assert stored(service, "TABLE")["members"] == members
    click(page, "Compare revisions", "link")
    shows(page, "What changed")
    expect(page.get_by_role("row", name=f"{members[0]['name']}, check 1, capacity")).to_contain_text("987")
    page.get_by_role("combobox", name="From revision").select_option("2")
    expect(page.get_by_text("Nothing differs.")).to_be_visible()


def test_faults_are_beside_their_inputs_and_typing_is_never_lost(signed_in, service):
    copy_of(service, "DEMO18", "FAULTS")
    page = signed_in("engineer", "bridges/FAULTS/model")
    strength = group(page, "Range 2").get_by_label("f\u2032c (ksi)")
    strength.fill("4,5")
    page.get_by_label("Girder spacing (ft)").fill("")
    click(page, "Preview")
    expect(strength).to_have_accessible_description(re.compile("cannot be read"))
    expect(page.get_by_label("Girder spacing (ft)")).to_have_accessible_description("This is needed.")
    click(page, "Work list", "link")
    page.go_back()
    expect(page.get_by_text("the work that you left unsaved")).to_be_visible()
    expect(strength).to_have_value("4,5")

    page.get_by_label("Girder spacing (ft)").fill("8")
    strength.fill("4500")
    click(page, "Duplicate this member")
    click(page, "Preview")
    expect(strength).to_have_accessible_description(re.compile("not psi"))
    expect(strength).to_be_focused()
    assert "422" in page.troubles.pop()
    shows(page, "Model bridge FAULTS")
    strength.fill("4.5")
    click(page, "Interior girder 2")
    click(page, "Remove this member")

    click(page, "Preview")
    expect(page.get_by_role("button", name="Save the model")).to_be_visible(timeout=20_000)
    service.put("/v1/bridges/FAULTS", json={"name": "Renamed meanwhile"}).raise_for_status()
    click(page, "Save the model")
    click(page, "Load the new revision beside my work")
    assert "409" in page.troubles.pop()
    with page.expect_response("**/draft"):
        click(page, "Let my work replace the model of revision 2")
    save(page, "FAULTS")
    assert stored(service, "FAULTS")["members"][0]["sections"][1]["section"]["deck"]["fc_ksi"] == 4.5


def test_ranges_are_split_and_mirrored(signed_in, service):
    copy_of(service, "DEMO18", "RANGES")
    page = signed_in("engineer", "bridges/RANGES/model")
    click(page, "Split in two")
    type_in(group(page, "Range 1"), {"Ends at (ft)": "6", "Bottom flange thickness (in)": "7/8"})
    click(page, "Remove this range")
    click(page, "Undo the last change")
    click(page, "Mirror about the middle")
    save(page, "RANGES")
    ranges = stored(service, "RANGES")["members"][0]["sections"]
    assert [(each["from_ft"], each["section"]["bottom_flange_in"][1]) for each in ranges] == [
        (0, 0.875),
        (6, 1),
        (18, 1.5),
        (62, 1),
        (74, 0.875),
    ]


GIRDERS = {"Girders": "5", "Girder spacing (ft)": "7", "Exterior girder to curb (ft)": "1"}
FLANGED = {"Effective flange width (in)": "84", "Flange or deck thickness (in)": "7"}
FROM_NOTHING = {
    "Concrete tee": FLANGED
    | {"Depth with the deck (in)": "36", "Web width (in)": "16", "Count": "8", "Below the top (in)": "32"},
    "Steel girder": {
        "Depth (in)": "33.1",
        "Flange width (in)": "11.5",
        "Flange thickness (in)": "0.855",
        "Web thickness (in)": "0.58",
        "Top flange unbraced (ft)": "10",
        "Deck thickness (in)": "7",
    },
    "Prestressed girder": FLANGED
    | {"Depth with the deck (in)": "43", "Web width (in)": "6", "Height (in)": "36", "Area (in²)": "369"}
    | {"Inertia (in⁴)": "50980", "Centroid above the bottom (in)": "15.83", "Girder's f\u2032c (ksi)": "5"}
    | {"fpu (ksi)": "270", "Diameter (in)": "1/2", "Count": "12", "Below the top (in)": "39"}
    | {"Stress after losses (ksi)": "150"},
    "Timber stringer": {"Floor": "Concrete on timber", "Deck thickness (in)": "4", "Width (in)": "12"}
    | {"Depth (in)": "30", "Bending stress (ksi)": "1.6", "Shear stress (ksi)": "0.17", "Unbraced length (ft)": "0"},
}


@pytest.mark.parametrize("kind", FROM_NOTHING)
def test_each_other_type_can_be_typed_from_nothing(signed_in, kind):
    page = signed_in("engineer", "bridges/N1/model")
    page.get_by_role("combobox", name="Type").select_option(label=kind)
    type_in(page, {"Strengths by year from": "South Dakota"})
    if kind == "Concrete tee":
        type_in(group(page, "Bar layer 1"), {"Size": "#10"})
    type_in(page, GIRDERS | FROM_NOTHING[kind])
    click(page, "Show its capacities")
    expect(page.get_by_text(re.compile(r"Positive moment: [\d,.]+ kip-ft"))).to_be_visible()
    click(page, "Preview")
    expect(page.get_by_role("img", name=re.compile("Shear, Strength"))).to_be_visible(timeout=20_000)


def test_the_sheet_of_a_check_in_stresses_says_ksi(signed_in, service):
    in_stresses = model(member(check(capacity=30, dc=10, stress_per_unit=0.01)))
    service.put("/v1/bridges/STRESS", json=in_stresses | {"id": "STRESS"}).raise_for_status()
    page = signed_in("engineer", f"screenings/{screened(service, 'STRESS')['id']}/bridges/STRESS")
    expect(page.get_by_text("stresses in ksi")).to_be_visible()
    expect(page.locator("main")).not_to_contain_text("kip-ft")


def test_a_screener_is_not_offered_the_editor(signed_in, service):
    page = signed_in("screener", "bridges/N0")
    expect(page.get_by_text("It has no model.")).to_be_visible()
    expect(page.get_by_role("link", name="Model this bridge")).to_have_count(0)
    page.goto(f"{service.base_url}/#/bridges/N0/model")
    expect(page.get_by_text("Only an engineer can model a bridge.")).to_be_visible()
