"""The map, found routes and structures overhead, on the demonstration's made-up roads."""

import json
import math
import re

import pytest
from playwright.sync_api import expect

from overload_service.demo.contents import demo_data
from tests.builders import rated
from tests.page.steps import LIGHT, MARKUP, along, as_file, click, road_file, screened, shows, type_the_light_truck

ROADS = demo_data("roads.json")
TOWNS = {place["name"]: place["position"] for place in ROADS["places"]}
TALL = LIGHT | {"height_ft": 16}
ONLY_THE_OVERPASS = {"legs": [{"highway": "DEMO1", "start": [-99.63, 44.5015], "end": [-99.6, 44.4985]}]}
# The share of the canvas that the map fills at first.
FILLED = 0.9


@pytest.fixture(scope="module", autouse=True)
def _roads(service):
    places = [*ROADS["places"], {"name": MARKUP, "position": [-99.25, 44.68]}]
    for layer in ({"lines": ROADS["lines"]}, {"places": places}, {"outlines": ROADS["outlines"]}):
        service.post("/v1/imports", content=road_file(**layer)).raise_for_status()


def click_on_the_map(page, position):
    """The whole map is the two counties, in the middle of the canvas."""
    canvas = page.locator("canvas")
    size = canvas.bounding_box()
    longitudes, latitudes = zip(*(point for county in ROADS["outlines"] for point in county["rings"][0]), strict=True)
    west, east, south, north = min(longitudes), max(longitudes), min(latitudes), max(latitudes)
    squeeze = math.cos(math.radians(44.5))
    scale = FILLED * min(size["width"] / ((east - west) * squeeze), size["height"] / (north - south))
    x = size["width"] / 2 + (position[0] - (west + east) / 2) * squeeze * scale
    y = size["height"] / 2 - (position[1] - (south + north) / 2) * scale
    canvas.click(position={"x": x, "y": y})


def test_two_towns_typed_give_a_route_that_is_screened_with_the_same_details(signed_in, service):
    page = signed_in("screener")
    type_the_light_truck(page)
    page.get_by_label("Reference").fill("P-17")
    page.get_by_label("Between towns").check()
    page.get_by_label("From", exact=True).fill("Westham")
    page.get_by_label("To", exact=True).fill("Northem")
    page.keyboard.press("Enter")
    expect(page.get_by_label("To").and_(page.locator(":focus"))).to_have_accessible_description(re.compile("Northam"))
    assert "422" in page.troubles.pop()
    page.locator("[data-field=to]").fill("Northam")
    page.keyboard.press("Enter")
    shows(page, "A route of")
    expect(page.get_by_role("list", name="Turns")).to_contain_text("Turn left onto DEMO4")
    expect(page.locator("main")).to_contain_text("DEMO7 Made up: a posted bridge")
    expect(page.locator("main")).to_contain_text("A found route is advice")

    page.get_by_label("Axle 1: Weight").fill("13000")
    expect(page.get_by_role("button", name="Screen this route")).to_have_count(0)
    click(page, "Find a route")
    click(page, "Screen this route")
    shows(page, "Clear to go")
    expect(page.get_by_role("list", name="Legend")).to_contain_text("Route, from A to B")
    request = service.get(f"/v1/{page.url.partition('#/')[2]}").json()["request"]
    assert (request["reference"], request["vehicle"]["axle_weights_lb"][0]) == ("P-17", 13000)
    click(page, "Driver's sheet", "link")
    shows(page, "Highways, in order")
    expect(page.locator(".highways li")).to_have_text(["DEMO1", "DEMO4"])


def test_towns_are_clicked_on_the_map_or_chosen_by_keyboard(signed_in):
    page = signed_in("screener")
    type_the_light_truck(page)
    page.get_by_label("Between towns").check()
    shows(page, "New screening")
    start, end = page.get_by_label("From", exact=True), page.get_by_label("To", exact=True)
    click_on_the_map(page, TOWNS["Southam"])
    click_on_the_map(page, [-99.25, 44.68])
    expect(start).to_have_value("Southam")
    expect(end).to_have_value(MARKUP)
    assert page.locator("main img, main b").count() == 0
    page.keyboard.press("Enter")  # Midham is the town in the middle
    expect(start).to_have_value("Midham")
    click_on_the_map(page, TOWNS["Eastham"])
    click(page, "Find a route")
    shows(page, "A route of")
    expect(page.get_by_role("list", name="Turns")).to_contain_text("near Eastham")


def test_a_tall_load_is_stopped_under_the_overpass_and_finds_another_way(signed_in, service):
    page = signed_in("screener", screened(service, TALL, along("DEMO1", 0, 40), reference="P-18"))
    shows(page, "Wait for an engineer")
    expect(page.locator(".verdict")).to_contain_text(re.compile("under DEMO14.*Do not pass under"))
    click(page, "Driver's sheet", "link")
    shows(page, "Structures overhead, in travel order")
    expect(page.locator(".verdict.fail")).to_contain_text("too tall for 1 overhead structure")
    expect(page.get_by_role("row", name="DEMO14")).to_contain_text("15.50 ft (15\u20326\u2033)")
    click(page, "Back to the screening", "link")
    click(page, "Find another way")
    shows(page, "Another way")
    expect(page.get_by_role("list", name="Turns")).to_contain_text("DEMO3")
    expect(page.get_by_role("group").filter(has_text="It goes round")).to_contain_text("DEMO14")
    click(page, "Screen this route")
    shows(page, "Clear to go")
    expect(page.locator("main")).to_contain_text("DEMO1, then DEMO3, then DEMO1")
    expect(page.locator("main")).to_contain_text("P-18")


@pytest.mark.parametrize(
    ("route", "headline"),
    [(along("DEMO1", 0, 40), "Do not go"), (ONLY_THE_OVERPASS, "Do not go"), ({"statewide": True}, "overhead")],
    ids=["bridges that pass", "no bridges", "statewide"],
)
def test_a_trial_of_a_tall_load_is_never_clear(signed_in, service, route, headline):
    page = signed_in("screener", screened(service, TALL, route, exploratory=True))
    expect(page.get_by_role("heading", level=1)).to_contain_text(headline)
    shows(page, "Structures overhead")


def test_a_load_with_no_height_is_said_to_be_unchecked(signed_in, service):
    page = signed_in("screener", screened(service, LIGHT, along("DEMO1", 0, 40)))
    expect(page.locator(".verdict")).to_contain_text("No height was given")
    expect(page.get_by_role("row", name="DEMO14").get_by_role("cell", name="Not checked", exact=True)).to_be_visible()


@pytest.mark.parametrize(
    ("action", "headline", "instruction"),
    [("approve", "Go, with restrictions", "as an engineer approved"), ("reject", "Do not go", "Do not pass under")],
)
def test_an_engineer_decides_the_overpass(signed_in, service, action, headline, instruction):
    address = screened(service, TALL, along("DEMO1", 0, 40))
    page = signed_in("engineer", address)
    click(page, "Under DEMO14", "link")
    shows(page, "Bridge DEMO14")
    expect(page.locator("dl").first).to_contain_text("Highways belowDEMO1Underclearance15.50 ft")
    page.go_back()
    page.get_by_role("combobox", name="Decision").select_option(action)
    expect(page.get_by_label("Let this approval stand")).to_have_count(0)
    page.get_by_label("Reason").fill("The ramps at Midham")
    click(page, "Record")
    shows(page, headline)
    click(page, "Driver's sheet", "link")
    shows(page, "Driver's sheet")
    expect(page.get_by_role("row", name="DEMO14")).to_contain_text(f"{instruction}: The ramps at Midham")


def test_a_structure_that_is_crossed_and_passed_under_is_decided_once(signed_in, service):
    route = {"segments": [*along("DEMO4", 0, 15)["segments"], *along("DEMO1", 0, 40)["segments"]]}
    page = signed_in("engineer", screened(service, TALL, route))
    shows(page, "Wait for an engineer")
    expect(page.locator(".decision")).to_have_count(1)
    expect(page.locator(".decision")).to_contain_text("one decision answers for both")
    crossing = page.get_by_role("region", name="Bridges, worst first").get_by_role("row", name="DEMO14")
    expect(crossing).to_contain_text("Pass")


def test_a_list_of_bridges_has_no_other_way(signed_in, service):
    page = signed_in("screener", screened(service, LIGHT, {"bridges": ["DEMO7"]}))
    expect(page.get_by_text("A list of bridges names no road")).to_be_visible()
    expect(page.get_by_role("button", name="Find another way")).to_have_count(0)


def test_the_statewide_map_colours_roads_and_shows_local_bridges_on_request(signed_in, service):
    local = [-99.95, 44.68]
    service.put("/v1/bridges/LOCAL", json=rated(2, longitude=local[0], latitude=local[1])).raise_for_status()
    page = signed_in("screener", screened(service, TALL, {"statewide": True}))
    expect(page.get_by_role("list", name="Legend")).to_contain_text("Can goCannot go")
    shows(page, "Where this truck can go")
    answer = page.locator(".map + [aria-live]")
    click_on_the_map(page, [-99.94, 44.5])
    expect(answer).to_have_text("DEMO1, between junctions: can go.")
    click_on_the_map(page, [-99.855, 44.5028])
    expect(answer).to_contain_text("DEMO1, between junctions: cannot go.")
    expect(answer).to_contain_text("Under DEMO14")
    click_on_the_map(page, local)
    expect(answer).not_to_contain_text("LOCAL")
    page.get_by_label("Local bridges").check()
    click_on_the_map(page, local)
    expect(answer).to_contain_text("LOCAL")
    page.get_by_label("Go to a town").fill("Midham")
    page.locator("canvas").press("Enter")
    expect(answer).to_contain_text("DEMO14")


def test_a_routers_file_is_a_kind_of_route(signed_in):
    page = signed_in("screener")
    type_the_light_truck(page)
    page.get_by_label("From a router's file").check()
    page.get_by_label("A GeoJSON, GPX").set_input_files(as_file(road_file(lines=ROADS["lines"][1:2])))
    expect(page.get_by_text("Read a path of 7 points.")).to_be_visible()
    click(page, "Screen this truck")
    shows(page, "Do not go")
    expect(page.locator("main")).to_contain_text("A router's path of 7 points")
    click(page, "Find another way")
    shows(page, "A route of")


def test_a_highway_whose_markers_start_again_asks_for_a_county(signed_in, service):
    bridges = [
        rated(3, id=f"C{county}M{mrm}", county=county, locations=[{"highway": "SD77", "mrm": mrm}])
        | {"longitude": -98.0, "latitude": start + mrm / 69}
        for county, start in (("003", 43.0), ("005", 43.5))
        for mrm in range(2, 20, 3)
    ]
    service.post("/v1/imports", content=json.dumps(bridges)).raise_for_status()
    page = signed_in("screener")
    type_the_light_truck(page)
    county = page.get_by_role("combobox", name="County")
    expect(county).to_have_count(0)
    for label, text in (("Highway", "sd 077"), ("From MRM", "0"), ("To MRM", "10")):
        page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
    expect(page.locator(".fault")).to_contain_text("county")
    shows(page, "New screening")
    assert "422" in page.troubles.pop()
    county.select_option("Beadle")
    click(page, "Screen this truck")
    shows(page, "Clear to go")
    expect(page.get_by_role("region", name="Bridges, worst first")).not_to_contain_text("C003")


def test_a_road_file_is_previewed_and_stored_and_a_road_with_no_bridge_data_is_not_passable(signed_in, service):
    before = service.get("/v1/roads").json()["version"]
    page = signed_in("engineer", "upload")
    spur = {"name": "SD999", "points": [TOWNS["Eastham"], [-99.1498, 44.36]]}
    page.get_by_label("An NBI file").set_input_files(as_file(road_file(lines=[spur])))
    shows(page, "Preview")
    expect(page.get_by_role("group").filter(has_text="Lines with no bridge data")).to_contain_text("SD999")
    assert service.get("/v1/roads").json()["version"] == before
    click(page, "Store these changes")
    expect(page.get_by_role("heading", name="Stored", exact=True)).to_be_visible()
    assert service.get("/v1/roads").json()["version"] == before + 1

    page.goto(f"{service.base_url}/#/{screened(service, LIGHT, {'statewide': True})}")
    expect(page.get_by_role("list", name="Legend")).to_contain_text("No bridge data")
    click_on_the_map(page, [-99.1498, 44.4])
    expect(page.get_by_text("SD999, between junctions: no bridge data.")).to_be_visible()
