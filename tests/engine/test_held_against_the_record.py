"""What the NBI record puts in doubt, with and without a model. Every bridge here is made up."""

from dataclasses import replace

import pytest

from overload_engine import Bridge, Site, load_policy, load_rating, posting_from_factors, read_policy, remedies
from overload_engine.bridges.changes import weakening
from overload_engine.preparing.design import design_ratings
from overload_service.documents import parse
from tests.builders import LONE_AXLES, answer, check, member, model, printed, record

LIGHT = {"axle_weights_lb": [10000, 10000], "axle_spacings_ft": [120]}
STEEL = {"main_material": "3", "main_type": "02"}
CULVERT = {"main_type": "19", "longest_span_m": 3.048, "roadway_width_m": 0, "operating_rating_tonnes": 32.71}


def modelled(*members, confirmed=False, **items):
    """HS20 gives 440 kip-ft at the middle of 40 ft, so the usual girder rates 570 / (1.69 x 0.5 x 440) = 1.533."""
    nbi = record(**STEEL | items)
    bridge = parse(Bridge, model(*members or [member(check(capacity=700))]))
    return replace(bridge, nbi=nbi, confirmed_against=nbi if confirmed else None)


def kinds(result):
    assert (result.verdict, result.needs_review) == (("fail", True) if result.doubts else ("pass", False))
    return [doubt.kind for doubt in result.doubts]


@pytest.mark.parametrize(
    ("item", "referred", "passed"),
    [
        ("superstructure_condition", "3", "4"),
        ("substructure_condition", "0", "N"),
        ("culvert_condition", "3", "4"),
        ("deck_condition", "2", "3"),
        ("channel_condition", "2", "3"),
        ("scour", "1", "U"),
        ("superstructure_condition", "X", "9"),
    ],
)
def test_a_poor_condition_is_referred_until_a_model_is_confirmed_at_it(item, referred, passed):
    for build in (record, lambda **items: record(**CULVERT | items), modelled):
        assert kinds(answer(build(**{item: referred}), LIGHT)) == ["condition"]
        assert kinds(answer(build(**{item: passed}), LIGHT)) == []
    confirmed = answer(modelled(confirmed=True, **{item: referred}), LIGHT)
    assert (kinds(confirmed), "confirmed its model, although" in confirmed.warnings[0]) == ([], True)


def test_a_confirmation_does_not_cover_what_came_after_it():
    bridge = modelled(confirmed=True, superstructure_condition="3", scour="8")
    assert kinds(answer(replace(bridge, nbi=replace(bridge.nbi, scour="1")), LIGHT)) == ["condition"]
    assert kinds(answer(replace(bridge, nbi=replace(bridge.nbi, superstructure_condition="2")), LIGHT)) == ["condition"]
    assert kinds(answer(replace(bridge, members=()), LIGHT)) == ["condition"]


@pytest.mark.parametrize(
    ("items", "said"),
    [
        ({"open_posted_closed": "D"}, "it is open only with temporary shoring (item 41)"),
        ({"open_posted_closed": "E"}, "it is open on a temporary structure (item 41)"),
        ({"open_posted_closed": "P"}, "whether a posting applies to trucks"),
        ({"main_type": "07"}, "the NBI shows a frame (item 43) that needs a model"),
        ({"main_type": "16"}, "the NBI shows a movable bridge (item 43)"),
        ({"approach_material": "3", "approach_type": "10", "approach_spans": 1}, "a truss on the approach (item 44)"),
        ({"service_on": "2"}, "a railroad on it, and no highway"),
        # A US ton is 0.9072 metric tons.
        ({"operating_rating_tonnes": 2.5}, "its operating rating is 2.8 tons (NBI item 64)"),
        ({"operating_rating_tonnes": 49, "inventory_rating_tonnes": 60}, "at 54.0 tons and 66.1 tons"),
    ],
)
def test_an_answer_says_the_record_in_words_and_us_tons(items, said):
    result = answer(record(**items), LIGHT)
    assert (result.verdict, said in result.message) == ("fail", True), result.message


def test_a_change_in_the_record_is_said_in_words_and_us_tons():
    before = record(operating_rating_tonnes=49)
    assert weakening(before, replace(before, operating_rating_tonnes=40), 4).endswith("from 54.0 tons to 44.1 tons")
    assert weakening(before, replace(before, open_posted_closed="P"), 4).endswith("from open to posted for load")


@pytest.mark.parametrize(("item_41", "kind"), [("P", "emergency_posting"), ("D", "correct_record")])
def test_a_shored_bridge_is_settled_by_a_newer_record_and_not_by_a_finding(item_41, kind):
    bridge = replace(modelled(open_posted_closed=item_41), members=(), status="posting_unconfirmed")
    assert [remedy.kind for remedy in remedies(bridge, answer(bridge, LIGHT).reason)] == [kind]


def test_scour_of_2_warns():
    result = answer(record(scour="2"), LIGHT)
    assert (result.verdict, "scour" in result.warnings[0]) == ("pass", True)


@pytest.mark.parametrize(
    ("items", "expected"),
    [
        ({"inventory_rating_tonnes": 23.8}, ["ratings"]),  # 49 / 23.8 = 2.059
        ({"inventory_rating_tonnes": 24.0}, []),
        ({"inventory_rating_tonnes": 20, "main_material": "5"}, []),
        ({"inventory_rating_tonnes": 20, "inventory_method": "2"}, []),
        ({"inventory_rating_tonnes": 20, "inventory_method": "6"}, ["ratings"]),
        ({"inventory_rating_tonnes": 50}, ["ratings"]),
        ({"inventory_rating_tonnes": 0, "inventory_method": "0"}, ["ratings"]),
        ({"inspected": "2022-07", "superstructure_condition": "N", "substructure_condition": "7"}, ["condition"]),
        ({"temporary": "T"}, ["temporary"]),
        ({"service_on": "2"}, ["service"]),
        ({"inspected": "2022-07", "substructure_condition": "7"}, ["condition"]),
        ({"inspected": "2022-07", "superstructure_condition": "7", "substructure_condition": "N"}, []),
    ],
)
def test_a_record_that_contradicts_itself(items, expected):
    assert kinds(answer(record(**items), LIGHT)) == expected


@pytest.mark.parametrize(
    "items", [{"operating_rating_tonnes": 2.6}, {"inventory_rating_tonnes": 2.6}, {"inventory_rating_tonnes": 0}]
)
def test_under_three_tons_is_closed_whatever_else_is_known(items):
    for bridge in (record(**items), record(**CULVERT | items), modelled(confirmed=True, **items)):
        result = answer(bridge, LIGHT)
        assert (result.reason, result.needs_review) == ("closed", False)
    assert load_rating(Bridge(nbi=record(**items))).disagreement == "should_be_closed"


def test_a_design_rating_under_three_tons_closes_a_bridge_in_south_dakota():
    frail = parse(Bridge, model(member(check(capacity=180))))  # 50 / (2.17 x 0.5 x 1.3 x 440) x 36 = 2.9 tons
    assert (load_rating(frail).closed, load_rating(frail).item_70) == (True, 0)
    assert not load_rating(parse(Bridge, model(member(check(capacity=185))))).closed  # 3.19 tons
    assert not load_rating(frail, "ak").closed
    assert posting_from_factors({"HL-93 inventory": 0.08}, Site(lrfr=True)).closed


def test_the_two_design_ratings():
    ratings = design_ratings(modelled(), load_policy("sd"))
    assert (ratings.vehicle, ratings.model, ratings.record) == ("HS20", printed(570 / 371.8), printed(49 / 32.6587))


CONTINUOUS = member(
    check(capacity=550), check(span=2, capacity=550), check("negative_moment", x_ft=40, dc=-100), spans_ft=[40, 40]
)
APPROACH = {"approach_material": "1", "approach_type": "01", "approach_spans": 2}


@pytest.mark.parametrize(
    ("members", "items", "expected"),
    [
        ([member(check(capacity=825))], {}, []),  # 1.869, and 1.25 x 1.500 = 1.875
        ([member(check(capacity=830))], {}, ["model_rating"]),
        ([member(check(capacity=700), single=0.04)], {}, ["model_rating"]),
        ([member(check(capacity=7000)), member(check(capacity=700), rating_method="LRFR")], {}, ["model_rating"]),
        ([member(known_ratings=[{"vehicle": "HS20", "rating_factor": 15}]) | {"checks": []}], {}, ["model_rating"]),
        ([member(check(capacity=7000)), member(check(capacity=700), name="Stringer")], {}, ["model_rating"]),
        ([], {"longest_span_m": 13.5}, []),  # 44.3 ft
        ([], {"longest_span_m": 13.6}, ["model_structure"]),
        ([], {"main_material": "7"}, ["model_structure"]),
        ([], {"main_type": "01"}, ["model_structure"]),
        ([], {"main_type": "03"}, ["model_structure"]),
        ([], {"main_type": "15"}, ["model_structure"]),
        ([], APPROACH, ["model_structure"]),
        ([], {"main_material": "4", "main_spans": 2}, ["model_structure"]),
        ([CONTINUOUS], {"main_material": "4", "main_spans": 2}, []),
        ([CONTINUOUS], {"main_spans": 2}, ["model_structure"]),
    ],
)
def test_a_model_must_account_for_its_record_or_be_confirmed(members, items, expected):
    assert kinds(answer(modelled(*members, **items), LIGHT)) == expected
    assert kinds(answer(modelled(*members, confirmed=True, **items), LIGHT)) == []
    assert any("in doubt" in warning for warning in load_rating(modelled(*members, **items)).warnings) == bool(expected)


def test_a_doubt_does_not_open_an_overstress_to_approval():
    heavy = LONE_AXLES | {"axle_weights_lb": [200000] * 2}
    stale, unconfirmed = (
        replace(modelled(), stale_model="it was hit"),
        replace(modelled(), status="posting_unconfirmed"),
    )
    for bridge in (modelled(deck_condition="2"), stale, unconfirmed):
        result = answer(bridge, heavy)
        assert (result.reason, result.needs_review, len(result.doubts)) == ("overstressed", False, 1)


def test_a_referral_keeps_the_restrictions_that_the_weight_needs():
    truck = LONE_AXLES | {"axle_weights_lb": [75000] * 2}  # 570 / (1.69 x 0.5 x 750) = 0.90
    for bridge in (modelled(deck_condition="2"), replace(modelled(), status="posting_unconfirmed")):
        result = answer(bridge, truck)
        assert (result.verdict, len(result.restrictions)) == ("fail", 3)


def test_a_culvert_flag_on_another_structure_waits_to_be_confirmed():
    flagged = Bridge(culvert=True, nbi=record(main_type="07"))
    assert kinds(answer(flagged, LIGHT)) == ["model_structure"]
    assert kinds(answer(replace(flagged, confirmed_against=flagged.nbi), LIGHT)) == []


@pytest.mark.parametrize(
    ("checks", "more", "says"),
    [
        ([check("negative_moment", span=2, x_ft=0, dc=-100)], {}, ["at pier 2"]),
        ([check("negative_moment", span=2, dc=0)], {}, ["at pier 1", "at pier 2"]),
        ([check("negative_moment", span=1, x_ft=38.5, dc=-90)], {"hinges_ft": [80]}, []),
    ],
)
def test_every_answer_names_each_unchecked_pier(checks, more, says):
    bridge = model(member(*(check(span=span) for span in (1, 2, 3)), *checks, spans_ft=[40] * 3, **more))
    warnings = answer(bridge, LIGHT).warnings
    assert all(words in warning for words, warning in zip(says, warnings, strict=True))
    assert load_rating(parse(Bridge, bridge), "ak").complete == (not says)
    strict = read_policy('extends = "sd"\n[doubt]\nrefer_unchecked_moments = true')
    assert kinds(answer(bridge, LIGHT, strict)) == ["unchecked_moments"] * len(says)


@pytest.mark.parametrize(("length_m", "warns"), [(37, False), (28, True)])
def test_one_span_stands_for_three_only_where_they_are_alike(length_m, warns):
    bridge = modelled(main_spans=3, structure_length_m=length_m)
    assert any("gives 3 spans" in warning for warning in answer(bridge, LIGHT).warnings) == warns
    assert load_rating(bridge, "ak").complete != warns


def test_a_weak_bridge_with_no_inventory_rating_may_need_closing():
    weak = parse(Bridge, model(member(check(capacity=140)), rating_method="ASR"))
    assert "could close the bridge" in " ".join(load_rating(weak).warnings)


def test_a_check_at_a_support_does_not_check_its_span():
    assert "in span 1" in answer(model(member(check(x_ft=2, dc=19))), LIGHT).warnings[0]


@pytest.mark.parametrize(
    ("axle_lb", "items", "verdict", "says"),
    [
        (31000, {}, "pass", None),  # on a 10 ft cell only one axle counts, and HS20's is 32,000 lb
        (40000, {}, "pass", "0.800"),
        (65000, {}, "fail", "0.492"),
        (65000, {"operating_method": "0"}, "fail", "0.492"),
        # With no rating, a Type 3's tandem: 17 x (2.4 + 0.8) at 4 ft, and 17 x 3 at midspan against 40 x 2.5.
        (40000, {"operating_method": "5", "operating_rating_tonnes": None}, "pass", "0.510"),
        (10000, {"longest_span_m": 0}, "fail", "item 48"),
    ],
)
def test_an_unchecked_culvert_does_not_carry_any_weight(axle_lb, items, verdict, says):
    result = answer(record(**CULVERT | items), LIGHT | {"axle_weights_lb": [axle_lb] * 2})
    assert (result.verdict, result.needs_review) == (verdict, verdict == "fail")
    assert says in " ".join([result.message, *result.warnings]) if says else result.warnings == ()


@pytest.mark.parametrize(
    ("items", "size", "reason"),
    [
        ({"horizontal_clearance_m": 7.9}, {"overall_width_ft": 26}, "roadway_too_narrow"),
        ({"horizontal_clearance_m": 7.9}, {"overall_width_ft": 25.9}, "adequate"),
        ({"horizontal_clearance_m": 99.9}, {"overall_width_ft": 30}, "roadway_too_narrow"),
        ({"horizontal_clearance_m": 0}, {"overall_width_ft": 29}, "adequate"),
        ({"horizontal_clearance_m": 4.2}, {"axle_widths_ft": 14}, "roadway_too_narrow"),
        (CULVERT | {"horizontal_clearance_m": 6}, {"overall_width_ft": 20}, "roadway_too_narrow"),
        ({"traffic_direction": "3"}, {"axle_widths_ft": 16}, "wide_axle_review"),
        ({"route_clearance_m": 4.6, "vertical_clearance_m": 99.99}, {"height_ft": 15.1}, "too_tall"),
        ({"route_clearance_m": 99.99, "vertical_clearance_m": 4.6}, {"height_ft": 15.1}, "too_tall"),
        ({"route_clearance_m": 0, "vertical_clearance_m": 4.6}, {"height_ft": 15}, "adequate"),
    ],
)
def test_room_is_the_lesser_of_two_items(items, size, reason):
    assert answer(record(**items), LIGHT | size).reason == reason


def test_an_entered_roadway_does_not_hide_a_barrier():
    bridge, wide = Bridge(nbi=record(horizontal_clearance_m=7.9), roadway_width_ft=80), LIGHT | {"overall_width_ft": 28}
    assert answer(bridge, wide).reason == "roadway_too_narrow"
    assert answer(replace(bridge, horizontal_clearance_ft=38), wide).reason == "adequate"


@pytest.mark.parametrize(("size", "item"), [({"overall_width_ft": 14}, "item 47"), ({"height_ft": 14}, "item 10")])
def test_an_answer_says_which_item_its_record_lacks(size, item):
    assert item in answer(record(vertical_clearance_m=99.99), LIGHT | size).warnings[0]


def test_an_lfr_rating_of_99_9_that_item_66_belies_gives_way_to_item_66():
    ceiling = answer(record(operating_rating_tonnes=99.9, inventory_rating_tonnes=36.2, inventory_method="1"), LIGHT)
    # (36.2 - 0.05) x 2.17 / 1.3 = 60.34, which is 60.39 less its own rounding.
    assert ceiling.rating_factor == pytest.approx(
        answer(record(operating_rating_tonnes=60.39), LIGHT).rating_factor, abs=0.002
    )
    assert (kinds(ceiling), "item 66" in ceiling.warnings[0]) == ([], True)
    by_asr = {"operating_method": "2", "inventory_method": "2"}
    assert kinds(answer(record(operating_rating_tonnes=99.9, inventory_rating_tonnes=36.2, **by_asr), LIGHT)) == [
        "ratings"
    ]
