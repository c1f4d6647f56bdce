"""The clerk's form, the verdict and the driver's sheet. Every bridge here is made up."""

import json
import re
import shutil
import subprocess
from datetime import date, timedelta
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from overload_service.demo.contents import demo_data
from tests.builders import LONE_AXLES, nbi_text, rated
from tests.page.steps import LIGHT, MARKUP, along, click, road_file, screened, shows, type_the_light_truck

ROADS = demo_data("roads.json")
APPENDIX_E = {"axle_weights_lb": [13000] * 4 + [17000] * 4, "axle_spacings_ft": [13.5, 4.5, 4.5, 4.5, 4.5, 4.5, 14]}
DETAILED = {
    "axle_weights_lb": [12000, 20000, 20500],
    "axle_spacings_ft": ["16' 6\"", 30],
    "axle_widths_ft": [8, 8, 10],
    "tires_per_axle": [2, 4, 8],
    "tire_widths_in": [12, 11, 11],
    "wheel_positions_ft": [None, None, [-4, -1.5, 1.5, 4]],
    "height_ft": 14.5,
    "overall_width_ft": 11,
}
PERMIT = {
    "policy": "wa",
    "permit_type": "multi_trip",
    "reference": MARKUP,
    "start_date": str(date.today() + timedelta(days=2)),
    "end_date": str(date.today() + timedelta(days=9)),
    "construction_loading": True,
}
POSTED = [f"POSTED{number}" for number in range(1, 61)]
TRUSSES = ["TRUSS1", "TRUSS2", "TRUSS3", "TRUSS4"]


@pytest.fixture(scope="module", autouse=True)
def _inventory(service):
    files = [
        *(road_file(**{layer: ROADS[layer]}) for layer in ("lines", "places", "outlines")),
        json.dumps([rated(3, id=number, name=MARKUP, status="posted") for number in POSTED]),
        json.dumps([rated(3, id="COUNTY", county="005", locations=[{"highway": "SD77", "mrm": 5}])]),
        nbi_text(*({"008": number, "043B": "10"} for number in TRUSSES)),
    ]
    for content in files:
        service.post("/v1/imports", content=content).raise_for_status()


def listed(page, name):
    """The structure numbers in one of the verdict's lists."""
    return page.get_by_role("list", name=name).get_by_role("link")


def screen(page, service, button="Screen this truck"):
    """Screens what the form has, and gives the request as the service recorded it."""
    click(page, button)
    expect(page.locator(".verdict")).to_be_visible(timeout=20_000)
    return service.get(f"/v1/{page.url.partition('#/')[2]}").json()["request"]


def policy_sent(page, button):
    with page.expect_request(lambda request: request.method == "POST") as sent:
        click(page, button)
    return sent.value.post_data_json["policy"]


def over_one_bridge(page):
    page.get_by_label("By structure number").check()
    page.get_by_label("Structure numbers").fill("COUNTY")


def column(page, name):
    values = page.locator(f"[data-column={name}]").evaluate_all("inputs => inputs.map(input => input.value)")
    return [value for value in values if value]


def groups(page):
    rows = page.locator(".groups tbody tr")
    rows.first.wait_for(state="attached")
    return rows.evaluate_all("rows => rows.map(row => [...row.querySelectorAll('input')].map(input => input.value))")


def decide(service, address, bridges, action, *restrictions):
    review = f"/v1/reviews/{address.partition('/')[2]}"
    decision = {"action": action, "restrictions": restrictions, "reason": "Rusted chord"}
    decisions = [decision | {"bridge": bridge} for bridge in bridges]
    body = {"version": service.get(review).json()["version"], "decisions": decisions}
    service.post(f"{review}/decisions", json=body).raise_for_status()


def test_the_permit_that_the_manual_follows(signed_in):
    page = signed_in("screener")
    page.get_by_text("Enter axles by group").click()
    page.get_by_label("Group 1: Axles").focus()
    page.keyboard.type("1\n13000\n13' 6\"\n3\n39000\n4.5\n4.5\n3\n51000\n4.5\n14\n1\n17000")
    expect(page.get_by_text("120,000 lb gross · 8 axles · 50\u2032 long")).to_be_visible()
    for label, text in (("Height (ft), optional", "16"), ("Highway", "DEMO1"), ("From MRM", "0"), ("To MRM", "40")):
        page.get_by_label(label, exact=True).fill(text)
    click(page, "Screen this truck")
    expect(page.get_by_role("heading", name="Wait for an engineer")).to_be_visible()
    expect(listed(page, "Waiting for an engineer")).to_have_text(["DEMO14"])
    expect(listed(page, "Slow to 5 mph")).to_contain_text(["DEMO1"])
    expect(page.locator(".verdict")).to_contain_text("MRM is the mileage reference marker")
    click(page, "Change the truck or route")
    assert groups(page)[:4] == [
        ["1", "13000", "", "13' 6\""],
        ["3", "39000", "4.5", "4.5"],
        ["3", "51000", "4.5", "14"],
        ["1", "17000", "", ""],
    ]
    page.get_by_label("Height (ft)").fill("15")
    click(page, "Screen this truck")
    expect(page.get_by_role("heading", name="Go, with restrictions")).to_be_visible()


def test_what_stops_the_truck_comes_first_and_none_of_it_is_left_out(signed_in, service):
    route = {"bridges": ["DEMO1"] * 9 + ["TRUSS1", *POSTED]}
    page = signed_in("screener", screened(service, APPENDIX_E, route))
    shows(page, "Do not go")
    expect(page.locator(".verdict h2")).to_contain_text(
        ["Stops the truck (60)", "Waiting for an engineer (1)", "Restrictions (9)"]
    )
    expect(listed(page, "Stops the truck")).to_have_text(POSTED)
    expect(listed(page, "Waiting for an engineer")).to_have_text(["TRUSS1"])
    assert page.locator(".verdict").inner_text().count("Slow to 5 mph") == 1
    assert page.locator("main img, main b").count() == 0

    page.get_by_role("searchbox").fill("posted59")
    expect(listed(page, "Stops the truck")).to_have_text(["POSTED59"])
    expect(page.get_by_text("Showing 1 of 60.")).to_be_visible()
    page.emulate_media(media="print")
    expect(page.locator(".many li:visible")).to_have_count(60)
    assert page.locator(".many").evaluate("box => box.scrollHeight <= box.clientHeight")


def test_a_trial_waits_for_nobody_and_lists_what_is_overhead_apart(signed_in, service):
    route = {"statewide": True}
    page = signed_in("screener", screened(service, APPENDIX_E | {"height_ft": 16}, route))
    expect(listed(page, "Not without an engineer: 1 overhead structure")).to_have_text(["DEMO14"])
    expect(listed(page, "Stops the truck").filter(has_text="POSTED")).to_have_count(60)
    expect(page.get_by_text("Waiting for an engineer")).to_have_count(0)


def test_decisions_regroup_the_verdict_and_the_drivers_sheet_keeps_the_order_of_travel(signed_in, service):
    address = screened(service, LONE_AXLES | {"axle_weights_lb": [40000, 40000]}, {"bridges": TRUSSES})
    decide(service, address, ["TRUSS1"], "approve_with_restrictions", "speed_5_mph", "centerline")
    decide(service, address, ["TRUSS2"], "approve_with_restrictions", "only_vehicle")
    decide(service, address, ["TRUSS3"], "approve_with_restrictions", "centerline", "speed_5_mph")
    page = signed_in("screener", address)
    expect(listed(page, "Waiting for an engineer")).to_have_text(["TRUSS4"])
    expect(listed(page, "Slow to 5 mph. Drive down the centerline.")).to_have_text(["TRUSS1", "TRUSS3"])
    expect(listed(page, "Be the only vehicle")).to_have_text(["TRUSS2"])

    decide(service, address, ["TRUSS4"], "approve_with_restrictions", "speed_5_mph")
    click(page, "Driver's sheet", "link")
    shows(page, "Bridges to watch for")
    rows = ["TRUSS1.*5 mph · Centerline", "TRUSS2.*Only vehicle", "TRUSS3.*5 mph · Centerline", "TRUSS4.*5 mph$"]
    expect(page.get_by_role("region", name="Restrictions").locator("tbody tr")).to_have_text(
        [re.compile(row) for row in rows]
    )
    assert page.locator("main").inner_text().count("pilot cars") == 1


def test_the_sheet_of_a_truck_that_may_not_go_is_short_and_names_each_hindrance_once(signed_in, service):
    address = screened(service, LONE_AXLES | {"axle_weights_lb": [40000, 40000]}, {"bridges": TRUSSES})
    decide(service, address, ["TRUSS1"], "approve_with_restrictions", "only_vehicle")
    decide(service, address, ["TRUSS4"], "reject")
    page = signed_in("screener", f"{address}/driver")
    shows(page, "Driver's sheet")
    expect(page.locator(".verdict")).to_contain_text("Do not travel on this sheet")
    expect(page.get_by_role("list", name="Stops the truck")).to_contain_text("Do not cross: Rusted chord")
    expect(listed(page, "an engineer")).to_have_text(["TRUSS2", "TRUSS3"])
    expect(listed(page, "Be the only vehicle")).to_have_text(["TRUSS1"])
    text = page.locator("main").inner_text()
    assert [text.count(number) for number in TRUSSES] == [1, 1, 1, 1]
    assert "must review" not in text
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 1


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Reading a printed sheet needs pdftotext")
def test_every_page_of_a_long_sheet_is_named_and_has_the_key_to_its_restrictions(signed_in, service):
    reference = 'P-4 "wide" \\ load'
    address = screened(service, APPENDIX_E, {"bridges": ["DEMO1"] * 70}, reference=reference)
    page = signed_in("screener", f"{address}/driver")
    shows(page, "Go, with restrictions")
    printed = page.pdf(prefer_css_page_size=True)
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=printed, capture_output=True, check=True).stdout
    sheets = [" ".join(sheet.split()) for sheet in text.decode().split("\f")[:-1]]
    assert sum("Only vehicle ·" in sheet for sheet in sheets) > 1
    for number, sheet in enumerate(sheets, 1):
        assert f"{reference} · Go, with restrictions" in sheet
        assert f"Screening {address.partition('/')[2]} Page {number} of {len(sheets)}" in sheet
        assert ("pilot cars" in sheet) == ("Only vehicle ·" in sheet)


def test_the_sheet_prints_the_bridges_warnings_and_not_their_count(signed_in, service):
    address = screened(service, LIGHT, {"bridges": ["DEMO2", "COUNTY"]})
    screening = service.get(f"/v1/{address}").json()
    screening["bridges"][0]["warnings"], screening["bridges"][1]["warnings"] = [], ["Its deck is narrow."]
    screening["warnings"] = ["1 of 2 bridges have warnings of their own."]
    page = signed_in("screener", "log")
    shows(page, "Log book")
    page.route(f"**/v1/{address}", lambda route: route.fulfill(json=screening))
    page.goto(f"{service.base_url}/#/{address}/driver")
    expect(page.locator("section", has_text="Warnings at 1 bridge")).to_contain_text(re.compile("COUNTY.*is narrow"))
    expect(page.get_by_text("warnings of their own")).to_have_count(0)


def test_long_structure_numbers_on_a_strip_do_not_overprint(signed_in, service):
    numbers = [f"2280083000058{number:02}" for number in range(22)]
    bridges = [rated(3, id=number, locations=[]) for number in numbers]
    service.post("/v1/imports", content=json.dumps(bridges)).raise_for_status()
    page = signed_in("screener", screened(service, LIGHT, {"bridges": numbers}))
    strip = page.get_by_role("img", name="Bridges, in travel order")
    edges = "element => { const box = element.getBoundingClientRect(); return [box.left, box.right]; }"
    left, right = strip.evaluate(edges)
    labels = sorted(label.evaluate(edges) for label in strip.locator("text", has_text="22800").all())
    assert len(labels) >= 4
    assert all(first[1] <= second[0] for first, second in pairwise([[left, left], *labels, [right, right]]))


SEGMENTS = [
    {"highway": "DEMO1", "from_mrm": 30, "to_mrm": 0.5, "ramps": True, "both_directions": True},
    {"highway": "SD77", "from_mrm": 0, "to_mrm": 9, "county": "005", "frontage_roads": True},
]


@pytest.mark.parametrize(
    "route",
    [
        {"segments": SEGMENTS},
        {"legs": [{"highway": "DEMO1", "start": ROADS["lines"][0]["points"][0], "end": [-99.6, 44.4985]}]},
        {"path": ROADS["lines"][1]["points"]},
        {"bridges": ["DEMO2", "DEMO1", "DEMO2"]},
        {"counties": ["005"]},
        {"statewide": True},
    ],
    ids=lambda route: next(iter(route)),
)
def test_changing_the_truck_keeps_all_else_that_was_asked(signed_in, service, route):
    is_a_trial = "bridges" in route
    address = screened(service, DETAILED, route, **PERMIT, exploratory=is_a_trial)
    before = service.get(f"/v1/{address}").json()["request"]
    page = signed_in("screener", address)
    click(page, "Change the truck or route")
    page.get_by_label("Axle 1: Weight").fill("11000")
    shows(page, "New screening")
    with page.expect_request("**/v1/screenings") as sent:
        after = screen(page, service)
    assert after == before | {"vehicle": DETAILED | {"axle_weights_lb": [11000, 20000, 20500]}}
    assert sent.value.post_data_json["route"].get("bridges") == route.get("bridges")
    click(page, "New screening", "link")
    expect(page.get_by_label("Reference")).to_have_value("")


def test_the_truck_that_would_pass_is_screened_on_the_same_route(signed_in, service):
    page = signed_in("screener", screened(service, APPENDIX_E, along("DEMO1", 0, 30), reference="P-7"))
    click(page, "What would pass")
    click(page, "Screen this truck")
    expect(page.get_by_label("To MRM")).to_have_value("30")
    assert screen(page, service)["reference"] == "P-7"
    expect(page.get_by_role("heading", name="Clear to go")).to_be_visible()


def test_a_found_route_keeps_its_towns_and_its_policy(signed_in, service):
    page = signed_in("screener")
    type_the_light_truck(page)
    expect(page.get_by_label("Policy")).to_have_value("sd")
    page.get_by_label("Policy").select_option(label="Washington")
    page.get_by_label("Between towns").check()
    page.get_by_label("From", exact=True).fill("Westham")
    page.get_by_label("To", exact=True).fill("Eastham")
    assert policy_sent(page, "Find a route") == "wa"
    assert screen(page, service, "Screen this route")["policy"] == "wa"
    expect(page.locator("dl").last).to_contain_text("PolicyWashington")

    click(page, "Change the truck or route")
    expect(page.get_by_label("The same roads")).to_be_checked()
    page.get_by_label("Between towns").check()
    expect(page.locator("[data-field=to]")).to_have_value("Eastham")


def test_a_screenings_policy_goes_with_every_question_about_it(signed_in, service):
    page = signed_in("screener", screened(service, APPENDIX_E, along("DEMO2", 0, 30), policy="mi"))
    assert policy_sent(page, "Find another way") == "mi"
    expect(page.get_by_role("heading", name="Another way")).to_be_visible()
    assert policy_sent(page, "What would pass") == "mi"
    expect(page.get_by_role("heading", name="What would pass")).to_be_visible()
    assert policy_sent(page, "Legal weights") == "mi"
    expect(page.get_by_text("give “Tires” and “Tire width (in)”")).to_be_visible()


def test_advice_tells_bridges_that_need_an_engineer_from_those_that_are_refused(signed_in, service):
    page = signed_in("screener", screened(service, LIGHT, {"bridges": ["TRUSS1", "POSTED1"]}))
    click(page, "What would pass")
    expect(listed(page, "Need an engineer, whatever the weight")).to_have_text(["TRUSS1"])
    expect(listed(page, "Refused, whatever the weight")).to_have_text(["POSTED1"])
    expect(page.get_by_text("At no weight")).to_have_count(0)


def test_advice_on_a_blocked_route_gives_weights_that_clear_the_rest(signed_in, service):
    heavy = APPENDIX_E | {"axle_weights_lb": [26000] * 8}
    page = signed_in("screener", screened(service, heavy, {"bridges": [*POSTED[:30], "DEMO1"]}))
    expect(listed(page, "Stops the truck")).to_have_text([*POSTED[:30], "DEMO1"])
    click(page, "What would pass")
    expect(page.get_by_role("list", name="Cleared by a lighter load")).to_contain_text(
        re.compile(r"DEMO1 MRM 10.00 bridge DEMO1.*Up to [\d,]+ lb with no restriction")
    )
    click(page, "Screen this truck")
    screen(page, service)
    expect(listed(page, "Stops the truck")).to_have_text(POSTED[:30])
    expect(page.get_by_role("heading", name="Restrictions")).to_have_count(0)


def test_a_question_that_the_policy_cannot_answer_is_not_offered(signed_in, service):
    page = signed_in("screener", screened(service, LIGHT, {"bridges": ["POSTED1"]}, policy="ak"))
    expect(page.get_by_role("button", name="What would pass")).to_be_visible()
    expect(page.get_by_role("button", name="Legal weights")).to_have_count(0)

    version = service.get("/v1/policies/ak").json()
    version["policy"]["advice"] = False
    page.route("**/v1/policies/ak", lambda route: route.fulfill(json=version))
    page.reload()
    expect(page.get_by_role("button", name="Change the truck or route")).to_be_visible()
    expect(page.get_by_role("button", name="What would pass")).to_have_count(0)


@pytest.mark.parametrize(("allowed", "options"), [(["sd", "wa"], 2), (["sd"], 0)])
def test_the_form_offers_only_the_policies_for_permits(signed_in, service, allowed, options):
    policies = [
        version | {"for_permits": version["policy"]["name"] in allowed}
        for version in service.get("/v1/policies").json()
    ]
    page = signed_in("screener", "log")
    page.route("**/v1/policies", lambda route: route.fulfill(json=policies))
    shows(page, "Log book")
    click(page, "New screening", "link")
    shows(page, "New screening")
    expect(page.get_by_label("Policy").locator("option")).to_have_count(options)


def test_another_states_policy_is_warned_of_on_the_form_and_once_with_the_answer(signed_in, service):
    page = signed_in("screener")
    type_the_light_truck(page)
    expect(page.locator(".caution")).to_have_count(0)
    page.get_by_label("Policy").select_option(label="Alaska")
    expect(page.locator(".caution")).to_contain_text(re.compile("South Dakota.*Alaska"))
    page.get_by_label("By structure number").check()
    page.get_by_label("Structure numbers").fill("N1")
    screen(page, service)
    warning = service.get(f"/v1/{page.url.partition('#/')[2]}").json()["policy_warning"]
    expect(page.locator(".verdict")).to_contain_text(warning)
    expect(page.get_by_text(warning)).to_have_count(1)
    click(page, "Driver's sheet", "link")
    shows(page, "Driver's sheet")
    expect(page.get_by_text(warning)).to_have_count(1)


def test_a_recent_truck_comes_back_whole_and_leaves_nothing_of_another(signed_in, service):
    page = signed_in("screener", screened(service, DETAILED, {"bridges": ["COUNTY"]}, reference="P-9"))
    click(page, "Change the truck or route")
    screen(page, service)
    click(page, "Change the truck or route")
    click(page, "Clear")
    type_the_light_truck(page)
    page.get_by_label("Reference").fill("")
    light = screen(page, service)["vehicle"]

    click(page, "New screening", "link")
    page.reload()
    recent = page.get_by_label("Or reuse a recent truck")
    described = "P-9 · 52,500 lb on 3 axles · 46\u20326\u2033 long · 14\u20326\u2033 high · 11\u2032 wide"
    expect(recent.locator("option")).to_contain_text(["Choose", "52,000 lb on 3 axles", described])
    recent.select_option(index=1)
    recent.select_option(index=2)
    over_one_bridge(page)
    assert screen(page, service)["vehicle"] == DETAILED

    click(page, "Change the truck or route")
    expect(recent.locator("option")).to_have_count(3)  # screening it again added none
    recent.select_option(index=2)
    assert screen(page, service)["vehicle"] == light
    assert (light["axle_weights_lb"], light["height_ft"]) == (LIGHT["axle_weights_lb"], None)


def test_another_truck_never_lowers_a_height_without_a_word(signed_in, service):
    page = signed_in("screener", screened(service, DETAILED, {"bridges": ["COUNTY"]}))
    click(page, "Change the truck or route")
    screen(page, service)
    click(page, "Change the truck or route")
    height, recent = page.get_by_label("Height (ft)"), page.get_by_label("Or reuse a recent truck")
    page.get_by_label("Paste the axle table").fill("Weight (lb),Spacing (ft)\n12000,16\n20000,")
    page.get_by_label("Paste the axle table").blur()
    expect(page.get_by_text("Read 2 axles.")).to_be_visible()
    page.get_by_label("Or start from an example").select_option(index=1)
    page.get_by_label("Overall width").fill("11")
    expect(page.get_by_text("The height was 14.5, and is now blank.")).to_be_visible()

    height.fill("14")
    recent.select_option(index=1)
    expect(height).to_have_value("14.5")
    height.fill("16")
    for example in (1, 2):
        page.get_by_label("Or start from an example").select_option(index=example)
    recent.select_option(index=1)
    expect(page.get_by_text("The height that you typed, 16, is kept in place of this truck's 14.5.")).to_be_visible()
    assert screen(page, service)["vehicle"] == DETAILED | {"height_ft": 16}


def test_a_size_that_only_the_service_can_read_comes_back_as_it_was(signed_in, service):
    sizes = {"height_ft": "16 feet", "overall_width_ft": "11 1/2"}
    page = signed_in("screener", screened(service, LIGHT | sizes, {"bridges": ["COUNTY"]}))
    click(page, "Change the truck or route")
    truck = screen(page, service)["vehicle"]
    assert {name: truck[name] for name in sizes} == sizes


def test_the_sheet_of_a_trial_is_not_for_travel(signed_in, service):
    page = signed_in("screener", screened(service, LIGHT, {"bridges": ["COUNTY"]}, exploratory=True) + "/driver")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Trial only: Clear to go")
    expect(page.get_by_text("Do not travel on this sheet.")).to_be_visible()


def test_a_browser_that_cannot_keep_trucks_still_screens(signed_in, service):
    page = signed_in("screener")
    type_the_light_truck(page)
    page.evaluate("localStorage.setItem('recent trucks of screener', '[null]')")
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    over_one_bridge(page)
    assert screen(page, service)["vehicle"]["axle_spacings_ft"] == [16, 30]


def test_groups_fill_the_axle_table_and_never_lose_weight(signed_in, service):
    page = signed_in("screener")
    page.get_by_label("Or start from an example").select_option("1")
    page.get_by_label("Height (ft)").fill("15")
    click(page, "Clear")
    page.get_by_text("Enter axles by group").click()
    expect(page.get_by_text("assumed to share its weight equally")).to_be_visible()
    page.get_by_label("Group 1: Total weight").focus()
    page.keyboard.type("12000\n15\n2\n34,001\n4' 6\"\n30\n3\n40000\n5\n14\n5\n50001\n4")
    expect(page.get_by_text("136,009 lb gross · 11 axles")).to_be_visible()  # 12,000 + 34,002 + 40,002 + 50,005
    shows(page, "New screening")

    page.get_by_label("Axle 4: Weight").fill("15000")
    page.get_by_label("Axle 6: Width").fill("10")
    click(page, "Remove group 2")
    page.get_by_label("Group 3: Axles").fill("2")
    over_one_bridge(page)
    truck = screen(page, service)["vehicle"]
    assert truck["axle_weights_lb"] == [12000, 15000, 13334, 13334, 25001, 25001]
    assert truck["axle_spacings_ft"] == [15, 5, 5, 14, 4]
    assert (truck["axle_widths_ft"], truck["height_ft"]) == ([8, 8, 8, 10, 8, 8], None)


UNEQUAL = {
    "axle_weights_lb": [14000, 21000, 22000, 23000, 20000, 20000],
    "axle_spacings_ft": [15.5, 4.5, "4' 6\"", 30, 5],
    "axle_widths_ft": [8, 8, 9, 10, 10, 10],
    "tires_per_axle": [2, 4, 4, 8, 8, 8],
    "tire_widths_in": [12, 11, 11, 11, 11, 11],
    "wheel_positions_ft": None,
    "height_ft": 14.5,
    "overall_width_ft": 11,
}


def test_one_group_of_an_earlier_truck_is_changed_and_the_rest_is_kept(signed_in, service):
    page = signed_in("screener", screened(service, UNEQUAL, {"bridges": ["COUNTY"]}))
    click(page, "Change the truck or route")
    page.get_by_text("Enter axles by group").click()
    assert groups(page)[:3] == [["1", "14000", "", "15.5"], ["3", "66000", "4.5", "30"], ["2", "40000", "5", ""]]
    page.get_by_label("Group 2: Axles").click()
    page.keyboard.type("12")
    assert len(column(page, "axle_weights_lb")) == 1 + 12 + 2
    page.keyboard.press("Backspace")
    page.keyboard.press("Backspace")
    page.keyboard.type("3\n66000\n\n\n\n44000")  # a slip that is put right, and then the tandem's weight
    expect(page.locator(".caution")).to_have_count(0)
    assert screen(page, service)["vehicle"] == UNEQUAL | {"axle_weights_lb": [14000, 21000, 22000, 23000, 22000, 22000]}

    click(page, "New screening", "link")
    page.get_by_label("Or reuse a recent truck").select_option(index=1)
    page.get_by_text("Enter axles by group").click()
    page.get_by_label("Group 2: Total weight").fill("60000")
    expect(page.locator(".caution")).to_contain_text("Group 2 had axles of 21,000 · 22,000 · 23,000 lb")
    page.get_by_label("Axle 5: Weight").fill("26000")
    page.get_by_label("Axle 5: To next axle").fill("4")
    page.get_by_label("Group 3: Axles").fill("3")  # shares 26,000 + 22,000
    over_one_bridge(page)
    truck = screen(page, service)["vehicle"]
    assert truck["axle_weights_lb"] == [14000, 20000, 20000, 20000, 16000, 16000, 16000]
    assert truck["axle_spacings_ft"] == [15.5, 4.5, "4' 6\"", 30, 4, 4]
    assert (truck["axle_widths_ft"], truck["height_ft"]) == ([8, 8, 9, 10, 10, 10, 10], 14.5)


def test_a_number_of_axles_that_cannot_be_read_holds_the_form(signed_in, service):
    page = signed_in("screener", screened(service, UNEQUAL, {"bridges": ["COUNTY"]}))
    click(page, "Change the truck or route")
    page.get_by_text("Enter axles by group").click()
    page.get_by_label("Group 2: Axles").fill("41")
    expect(page.locator(".caution")).to_have_text("Group 2: Give a number of axles from 1 to 40.")
    assert column(page, "axle_weights_lb") == ["14000", "21000", "22000", "23000", "20000", "20000"]
    page.get_by_text("Enter axles by group").click()
    click(page, "Screen this truck")
    expect(page.get_by_label("Group 2: Axles")).to_be_focused()


def test_a_group_that_cannot_be_read_is_refused_and_not_left_off(signed_in):
    page = signed_in("screener")
    page.get_by_text("Enter axles by group").click()
    page.get_by_label("Group 1: Total weight").focus()
    page.keyboard.type("12000\n15\n\n20000\n\n\n20 tons")
    assert column(page, "axle_weights_lb") == ["12000", "20000", "20 tons"]
    over_one_bridge(page)
    click(page, "Screen this truck")
    expect(page.get_by_label("Axle 3: Weight")).to_have_accessible_description(re.compile("20 tons"))
    assert "422" in page.troubles.pop()


def test_faults_are_in_the_forms_words(signed_in):
    page = signed_in("screener")
    paste = page.get_by_label("Paste the axle table")
    paste.fill(json.dumps(LIGHT | {"axle_weights_lb": [12000, 20, 20000]}))
    paste.blur()
    expect(page.get_by_role("alert")).to_contain_text("Axle 2: Weight (lb): ")
    type_the_light_truck(page)
    page.get_by_label("By county").check()
    click(page, "Screen this truck")
    expect(page.locator(".fault")).to_have_text("Choose a county.")
    shows(page, "New screening")
    assert "_" not in page.locator("main").inner_text()
    assert ["422" in page.troubles.pop() for _ in range(2)] == [True, True]


@pytest.mark.parametrize("size", [(768, 1024), (1024, 768)], ids=["upright", "on its side"])
def test_on_a_tablet_nothing_runs_off_the_side_and_controls_fit_a_finger(signed_in, service, size):
    page = signed_in("screener", screened(service, APPENDIX_E, {"segments": SEGMENTS}))
    page.set_viewport_size({"width": size[0], "height": size[1]})
    page.context.new_cdp_session(page).send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def check():
        controls = page.locator("main :is(button, .button, select, summary, .choice, :not(.choice) > input):visible")
        assert min(controls.evaluate_all("all => all.map(control => control.offsetHeight)")) >= 44
        boxes = page.locator("html, .scroll")
        assert max(boxes.evaluate_all("all => all.map(box => box.scrollWidth - box.clientWidth)")) == 0

    expect(page.locator("canvas")).to_be_visible()
    check()
    click(page, "Change the truck or route")
    page.get_by_text("Enter axles by group").click()
    check()


def test_a_permit_under_the_default_policy_does_not_name_it(signed_in, service):
    page = signed_in("screener", screened(service, LIGHT, along("DEMO2", 0, 30)))
    click(page, "Change the truck or route")
    assert screen(page, service)["policy"] is None


def test_bridges_named_beside_a_line_are_kept(signed_in, service):
    route = service.post("/v1/routes", json={"vehicle": LIGHT, "from": "Westham", "to": "Eastham"}).json()["route"]
    page = signed_in("screener", screened(service, LIGHT, route | {"bridges": ["POSTED1"]}))
    click(page, "Change the truck or route")
    expect(page.get_by_label("Also screen POSTED1,")).to_be_checked()
    screen(page, service)
    expect(listed(page, "Stops the truck")).to_have_text(["POSTED1"])


def test_groups_keep_axles_typed_by_hand_and_warn_of_lost_weight(signed_in):
    page = signed_in("screener")
    page.get_by_text("Enter axles by group").click()
    page.get_by_label("Group 1: Total weight").focus()
    page.keyboard.type("13000\n14\n2\n40000\n4.5\n20")
    page.get_by_label("Axle 4: Weight").fill("30000")
    click(page, "Remove group 3")
    page.get_by_label("Group 3: Total weight").fill("18000")
    assert column(page, "axle_weights_lb") == ["13000", "20000", "20000", "18000", "30000"]
    page.get_by_label("Axle 3: Weight").fill("2000")
    expect(page.get_by_text("Group 2 weighs 40,000 lb, but its axles in the table weigh only 22,000")).to_be_visible()


def test_a_late_answer_to_a_paste_loses_nothing_newer(signed_in):
    page, held = signed_in("screener"), []
    page.route("**/v1/trucks", lambda request: held.append(request))
    page.get_by_label("Overall width").fill("12")
    for weight in (20000, 60000):
        with page.expect_request("**/v1/trucks"):
            page.get_by_label("Paste the axle table").fill(f"Weight (lb),Spacing (ft)\n12000,16\n{weight},")
            page.get_by_label("Paste the axle table").blur()
    page.get_by_label("Height (ft)").fill("16")
    while len(held) < 2:
        page.wait_for_timeout(10)
    for request in reversed(held):
        with page.expect_request_finished():
            request.continue_()
    page.wait_for_timeout(200)  # for the late answer to do any harm
    expect(page.get_by_label("Axle 2: Weight")).to_have_value("60000")
    assert [page.get_by_label(size).input_value() for size in ("Height (ft)", "Overall width")] == ["16", "12"]


def test_a_found_route_is_not_screened_with_half_a_date_or_while_it_is_edited(signed_in):
    page = signed_in("screener")
    type_the_light_truck(page)
    page.get_by_label("Between towns").check()
    page.get_by_label("From", exact=True).fill("Westham")
    page.get_by_label("To", exact=True).fill("Eastham")
    click(page, "Find a route")
    page.get_by_role("button", name="Screen this route").wait_for()
    page.get_by_label("Last day").focus()
    page.keyboard.type("0229")
    click(page, "Screen this route")
    expect(page.get_by_role("alert")).to_contain_text("Nothing was screened")

    page.get_by_label("Last day").fill(PERMIT["end_date"])
    click(page, "Find a route")
    page.route("**/v1/screenings", lambda _request: None)
    click(page, "Screen this route")
    expect(page.locator("main")).to_have_attribute("inert", "")
