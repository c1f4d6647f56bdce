"""The clerk's form, the verdict and the driver's sheet. Every bridge here is made up."""

import json
import re
from datetime import date, timedelta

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


def test_the_permit_that_the_manual_follows(signed_in):
    page = signed_in("screener")
    page.get_by_text("Enter axles by group").click()
    page.get_by_label("Group 1: Total weight").focus()
    page.keyboard.type("13000\n13' 6\"\n3\n39000\n4.5\n4.5\n3\n51000\n4.5\n14\n\n17000")
    expect(page.get_by_text("120,000 lb gross · 8 axles · 50\u2032 long")).to_be_visible()
    for label, text in (("Height (ft), optional", "16"), ("Highway", "DEMO1"), ("From MRM", "0"), ("To MRM", "40")):
        page.get_by_label(label, exact=True).fill(text)
    click(page, "Screen this truck")
    expect(page.get_by_role("heading", name="Wait for an engineer")).to_be_visible()
    expect(listed(page, "Waiting for an engineer")).to_have_text(["DEMO14"])
    expect(listed(page, "Slow to 5 mph")).to_contain_text(["DEMO1"])
    expect(page.locator(".verdict")).to_contain_text("MRM is the mileage reference marker")
    click(page, "Change the truck or route")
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
    review = f"/v1/reviews/{address.partition('/')[2]}"

    def decide(bridge, action, *restrictions):
        decision = {"bridge": bridge, "action": action, "restrictions": restrictions, "reason": "Rusted chord"}
        body = {"version": service.get(review).json()["version"], "decisions": [decision]}
        service.post(f"{review}/decisions", json=body).raise_for_status()

    decide("TRUSS1", "approve_with_restrictions", "speed_5_mph", "centerline")
    decide("TRUSS2", "approve_with_restrictions", "only_vehicle")
    decide("TRUSS3", "approve_with_restrictions", "centerline", "speed_5_mph")
    page = signed_in("screener", address)
    expect(listed(page, "Waiting for an engineer")).to_have_text(["TRUSS4"])
    expect(listed(page, "Slow to 5 mph. Drive down the centerline.")).to_have_text(["TRUSS1", "TRUSS3"])
    expect(listed(page, "Be the only vehicle")).to_have_text(["TRUSS2"])

    decide("TRUSS4", "reject")
    click(page, "Driver's sheet", "link")
    shows(page, "Bridges to watch for")
    expect(page.get_by_role("list", name="Stops the truck")).to_contain_text("Do not cross: Rusted chord")
    rows = ["TRUSS1.*5 mph · Centerline", "TRUSS2.*Only vehicle", "TRUSS3.*5 mph · Centerline", "TRUSS4.*Do not cross"]
    expect(page.locator("tbody tr")).to_have_text([re.compile(row) for row in rows])
    assert page.locator("main").inner_text().count("pilot cars") == 1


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
    expect(page.locator("dt:text('Need an engineer at any weight') + dd")).to_have_text("TRUSS1")
    expect(page.locator("dt:text('Refused') + dd")).to_have_text("POSTED1")


def test_a_policy_with_no_legal_weights_says_so_plainly(signed_in, service):
    page = signed_in("screener", screened(service, LIGHT, {"bridges": ["COUNTY"]}, policy="ak"))
    click(page, "Legal weights")
    expect(page.get_by_role("alert")).to_have_text("This policy has no legal weights.")
    assert "422" in page.troubles.pop()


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
    page.get_by_text("Enter axles by group").click()
    expect(page.get_by_text("assumed to share its weight equally")).to_be_visible()
    page.get_by_label("Group 1: Total weight").focus()
    page.keyboard.type("12000\n15\n2\n34,001\n4' 6\"\n30\n3\n40000\n5\n14\n5\n50001\n4")
    expect(page.get_by_text("The groups have replaced the truck")).to_be_visible()
    expect(page.get_by_text("136,009 lb gross · 11 axles")).to_be_visible()  # 12,000 + 34,002 + 40,002 + 50,005
    shows(page, "New screening")

    page.get_by_label("Axle 4: Weight").fill("15000")
    page.get_by_label("Axle 6: Width").fill("10")
    click(page, "Remove group 2")
    page.get_by_label("Group 3: Axles").select_option("2")
    over_one_bridge(page)
    truck = screen(page, service)["vehicle"]
    assert truck["axle_weights_lb"] == [12000, 15000, 13334, 13334, 25001, 25001]
    assert truck["axle_spacings_ft"] == [15, 5, 5, 14, 4]
    assert (truck["axle_widths_ft"], truck["height_ft"]) == ([8, 8, 8, 10, 8, 8], None)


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
