"""Segments with the inventory alone."""

import pytest

from overload_engine import read_policy
from overload_service.roads.layers import Outline
from tests.country import along, at, atlas_of, bridge, follow, ids, segment

US18 = along("US 00018", "A", [10, 20, 30, 40, 50])


def stops(atlas, *asked, **more):
    itinerary = follow(atlas, **segment(*asked, **more))
    assert not itinerary.unknown
    return ids(itinerary.stops)


def refusal(atlas, *asked, **more):
    return follow(atlas, **segment(*asked, **more)).unknown[0].message


@pytest.mark.parametrize(
    ("place", "expected"),
    [((35, 0.5), ["A10 A20", "A30 DAM A40", "A50"]), ((58, 3), ["A10 A20", "A30 A40", "A50 DAM"])],
)
def test_a_bridge_with_no_marker_is_placed_by_its_coordinates(place, expected):
    atlas = atlas_of([*US18, bridge("DAM", "US 00018", None, place)])
    assert [stops(atlas, "US18", *ends) for ends in ((0, 25), (25, 45), (45, 70))] == expected


@pytest.mark.parametrize("place", [None, (30, 90)], ids=["no coordinates", "far from its county"])
def test_with_nothing_to_place_it_a_bridge_is_on_every_stretch(place):
    itinerary = follow(atlas_of([*US18, bridge("DAM", "US 00018", None, place)]), **segment("US18", 0, 12))
    assert ids(itinerary.stops) == "A10 DAM"
    assert "may be off this route" in itinerary.stops[1].warning


def test_a_marker_that_does_not_fit_its_coordinates_counts_at_both_places():
    atlas = atlas_of([*US18, bridge("ODD", "US 00018", 15, (45, 0))])
    assert [stops(atlas, "US18", *ends) for ends in ((12, 22), (25, 35), (42, 52))] == ["ODD A20", "A30", "ODD A50"]


@pytest.mark.parametrize("marker", [145, 450])
def test_so_does_one_that_is_far_too_high(marker):
    atlas = atlas_of([*US18, bridge("ODD", "US 00018", marker, (42, 0))])
    assert [stops(atlas, "US18", *ends) for ends in ((12, 32), (41, 52))] == ["A20 A30", "ODD A50"]
    assert "ODD" in stops(atlas, "US18", 50, marker)


def test_such_a_bridge_alone_does_not_show_that_a_stretch_lacks_no_other():
    atlas = atlas_of([*US18, bridge("ODD", "US 00018", 450, (22.5, 0)), *along("US 00014", "B", [25])])
    assert stops(atlas, "US18", 15, 21) == "A20 ODD"
    assert "may share that stretch with US14" in refusal(atlas, "US18", 22, 28)


def test_so_do_twins_whose_marker_is_far_too_low():
    odd = [bridge(name, "US 00018", 1.2, (121, 0)) for name in ("ODD1", "ODD2")]
    atlas = atlas_of([*along("US 00018", "A", [110, 120, 130, 140, 150]), *odd])
    assert set(stops(atlas, "US18", 115, 125).split()) == {"A120", "ODD1", "ODD2"}
    assert stops(atlas, "US18", 125, 150) == "A130 A140 A150"


def test_the_arms_of_a_horseshoe_are_not_taken_for_each_other():
    out = [bridge(f"A{mrm}", "US 00018", mrm, (mrm, 0)) for mrm in (1, 5, 10, 15, 20)]
    back = [bridge(f"A{46 - east}", "US 00018", 46 - east, (east, 6)) for east in (20, 15, 10, 5, 1)]
    assert stops(atlas_of([*out, *back]), "US18", 0, 12) == "A1 A5 A10"


def test_an_unknown_highway_is_met_with_those_of_its_number():
    assert refusal(atlas_of(US18), "Route 18", 0, 20).endswith("Did you mean US18?")
    assert refusal(atlas_of(US18), "Route 180", 0, 20).endswith("Names are written like US85, I90, SD34.")


def test_a_policy_gives_a_bridge_its_other_highways():
    policy = read_policy(
        'extends = "sd"\nname = "x"\n[[roads.also_on]]\nbridge = "0-B"\nlocations = [{highway = "US 18"}]'
    )
    atlas = atlas_of([*US18, bridge("B", "US 00014", 200, (25, 1))], policy=policy)
    assert (stops(atlas, "US18", 20, 30), stops(atlas, "US18", 35, 50)) == ("A20 B A30", "A40 A50")


def twins(mrm, south_mrm=None, north=None):
    north = mrm if north is None else north
    return [
        bridge(f"N{mrm}", "I 00093", mrm, (0.02, north), "1"),
        bridge(f"S{mrm}", "I 00093", south_mrm or mrm, (0, north), "3"),
    ]


def test_roadways_that_are_measured_from_opposite_ends_are_measured_alike():
    atlas = atlas_of([row for mrm in (5, 15, 40, 58, 85, 95) for row in twins(mrm, 100 - mrm)])
    assert stops(atlas, "I93", 0, 20, both_directions=True) == "N5 S5 N15 S15"
    assert stops(atlas, "I93", 60, 30) == "S58 S40"


def test_they_are_refused_where_nothing_shows_the_start():
    rows = [row | {"005E": "0"} for mrm in (5, 15, 40, 85) for row in twins(mrm, 100 - mrm)]
    assert "opposite ends" in refusal(atlas_of(rows), "I93", 0, 20)


def test_both_twins_are_screened_where_markers_rise_to_the_south():
    atlas = atlas_of([row for mrm in (5, 15) for row in twins(mrm, north=-mrm)])
    assert stops(atlas, "I93", 0, 20) == "N5 S5 N15 S15"


def test_twins_astride_the_end_of_a_segment_give_the_right_one():
    atlas = atlas_of([*twins(5), *twins(15, 15.1)])
    assert (stops(atlas, "I93", 15.05, 0), stops(atlas, "I93", 15.05, 30)) == ("S15 S5", "N15")


def test_item_7_tells_twins_apart():
    rows = [*along("I 00070", "E", [5, 9], carries="I 70 ML EBND"), *along("I 00070", "W", [5, 9], carries="I 70 WBND")]
    assert stops(atlas_of(rows), "I70", 10, 0) == "W9 W5"


def restarting(second="00060", **more):
    later = [bridge(f"B{mrm}", f"US {second}", mrm, (40 + mrm, 0), item003="039", **more) for mrm in (2, 8, 14)]
    return [*along("US 00060", "A", [3, 9, 15]), *later]


def test_markers_that_start_again_need_a_county():
    atlas = atlas_of(restarting())
    assert "start again" in refusal(atlas, "US60", 0, 10)
    assert "county" in refusal(atlas, "US60", 40, 50)
    assert stops(atlas, "US60", 0, 10, county="039") == "B2 B8"
    assert stops(atlas, "US60", 10, 0, county="Butte") == "A9 A3"
    assert "no bridge on US60 in county" in refusal(atlas, "US60", 0, 10, county="Brown")


def test_all_the_markers_give_the_whole_highway_in_order_of_position():
    assert stops(atlas_of(restarting()), "US60", 99, 0) == "B14 B8 B2 A15 A9 A3"


def test_a_section_has_markers_of_its_own():
    atlas = atlas_of(restarting("0060B", carries="US 60 ML"))
    assert "US60B" in refusal(atlas, "US60", 0, 10)
    assert stops(atlas, "US60B", 0, 10) == "B2 B8"


def sharing():
    """US83 comes from the south, runs on I90 for 20 miles, and leaves to the north."""
    us83 = [((100, -20), 47), ((100, -2), 65), ((120, 2), 89), ((120, 22), 109)]
    rows = [bridge(f"U{mrm}", "US 00083", mrm, place) for place, mrm in us83]
    eastbound = along("I 00090", "E", [90, 102, 110, 118, 130], direction="2")
    return [*rows, *eastbound, *along("I 00090", "W", [90, 102, 110, 118, 130], direction="4")]


def test_a_long_gap_that_another_highway_fills_is_taken_to_be_shared():
    atlas = atlas_of(sharing())
    assert stops(atlas, "US83", 60, 95) == "U65 E102 E110 E118 U89"
    assert stops(atlas, "US83", 80, 72) == "W110"
    assert "seems to share" in follow(atlas, **segment("US83", 60, 95)).warnings[0]
    assert follow(atlas, **segment("US83", 47, 65)).warnings == []


def test_an_old_road_beside_an_interstate_does_not_share_it():
    atlas = atlas_of([*along("I 00090", "I", range(1, 60, 3)), *along("SD 00248", "A", [5, 25, 45], north=0.3)])
    itinerary = follow(atlas, **segment("SD248", 0, 50))
    assert ids(itinerary.stops) == "A5 A25 A45"
    assert "Bridges of I90 lie close" in itinerary.warnings[0]


def test_an_empty_segment_passes_only_where_nothing_is_in_doubt():
    assert stops(atlas_of(US18), "US18", 22, 28) == ""
    assert "may share that stretch with US14" in refusal(
        atlas_of([*US18, *along("US 00014", "B", [25])]), "US18", 22, 28
    )
    assert "last bridge is at MRM 50" in refusal(atlas_of(US18), "US18", 150, 160)
    assert "disagree" in refusal(atlas_of([*along("US 00018", "C", [10, 30], north=50), *restarting()]), "US18", 22, 28)


def test_an_arterial_in_line_with_a_highway_is_screened():
    streets = [bridge("MAIN", None, None, (25, 0.01), item026="14"), bridge("SIDE", None, None, (26, 0.01))]
    assert stops(atlas_of([*US18, *streets]), "US18", 20, 30) == "A20 MAIN A30"


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (bridge("X", None, None, (25, 1), over="US018"), "X"),
        (bridge("X", None, None, (45, 0), over="US018"), ""),
        (bridge("X", None, None, None, over="US018"), "X"),
        (bridge("X", None, None, (25, 0.05), over="MAIN ST"), "X"),
        (bridge("X", None, None, (25, 2), over="MAIN ST"), ""),
        (bridge("X", None, None, (25, 0), over="RR / US 18") | {"042B": "4", "054A": "R"}, "X"),
        (bridge("X", "US 00018", 25, (25, 0), over="US 18 RAMP"), ""),
        (bridge("X", "US 00018", 25, (25, 0), over="MAIN ST"), ""),
    ],
)
def test_what_is_overhead(row, expected):
    assert ids(follow(atlas_of([*US18, row]), **segment("US18", 20, 30)).overhead) == expected


def test_far_beyond_its_bridges_a_highway_is_taken_to_share_one_that_goes_on_its_way():
    rows = [*along("US 00014", "A", [103, 120, 140], north=1), *along("I 00090", "I", [10, 60, 80, 100])]
    atlas = atlas_of([*rows, bridge("OVER", None, None, (70, 0), over="I090")])
    assert stops(atlas, "US14", 50, 125) == "I60 I80 I100 A103 A120"
    assert ids(follow(atlas, **segment("US14", 50, 75)).overhead) == "OVER"
    assert "could share the road with I90" in follow(atlas, **segment("US14", 95, 125)).warnings[0]
    assert "may share that stretch with I90" in refusal(atlas, "US14", 90, 100)


def test_names_place_structures_on_every_part_of_a_highway_whose_markers_start_again():
    named = bridge("NAMED", None, None, (45, 0), carries="US 60", item003="039")
    atlas = atlas_of([*restarting(), named, bridge("OVER", None, None, (51, 0), over="US 60", item003="039")])
    for asked in (segment("US60", 0, 99), segment("US60", 0, 14, county="039")):
        itinerary = follow(atlas, **asked)
        assert ("NAMED" in ids(itinerary.stops), ids(itinerary.overhead)) == (True, "OVER")


def test_a_short_second_run_of_markers_has_its_overpasses():
    second = [bridge(f"B{mrm}", "US 00018", mrm, (200 + mrm, 0), item003="039") for mrm in (21, 25)]
    rows = [*along("US 00018", "A", range(5, 100, 5)), *second, bridge("OVER", None, None, (223, 0), over="US 18")]
    assert ids(follow(atlas_of([row | {"003": ""} for row in rows]), **segment("US18", 22, 24)).overhead) == "OVER"


@pytest.mark.parametrize("level", ["4", "6", "7", "8"])
def test_a_bridge_that_item_7_calls_the_highway_is_on_it_whatever_item_5c_says(level):
    miscoded = bridge("ODD", "US 00018", 25, (25, 0), carries="US 18 ML", item005C=level)
    branch = bridge("BUS", "US 00018", 26, (26, 0), carries="US 18 BUS", item005C="6")
    assert stops(atlas_of([*US18, miscoded, branch]), "US18", 20, 30) == "A20 ODD A30"


@pytest.mark.parametrize(("mrm", "expected"), [(25, "A20 TOLL A30"), (21, "A20 A30")])
def test_a_bridge_of_the_same_number_in_another_class_is_on_it_if_its_marker_fits(mrm, expected):
    toll = bridge("TOLL", "US 00018", mrm, (25, 0), carries="TOLLWAY", item005B="8")
    assert stops(atlas_of([*US18, toll]), "US18", 20, 30) == expected


def test_a_county_and_a_city_of_one_name_are_told_apart():
    def outline(name, west):
        corners = [(west, -5), (west + 10, -5), (west + 10, 5), (west, 5), (west, -5)]
        return Outline(name, (tuple(tuple(at(*corner)) for corner in corners),))

    rows = [*along("US 00018", "A", [5], item003="005"), *along("US 00018", "B", [15], item003="510")]
    atlas = atlas_of(rows, outlines=(outline("Twin County", 0), outline("Twin", 10)))
    assert atlas.county_names == {"005": "Twin County (005)", "510": "Twin (510)"}
    assert ids(follow(atlas, counties=["Twin (510)"]).stops) == "B15"
    assert follow(atlas, counties=["Twin"]).unknown[0].message.endswith("Did you mean Twin County (005) or Twin (510)?")
