"""Made-up bridges, records and files for tests."""

import os
from pathlib import Path

import pytest

from overload_engine import Bridge, NbiRecord, Trip, Truck, screen
from overload_service.documents import parse

TRUCK_E = {"axle_weights_lb": [13000] * 4 + [17000] * 4, "axle_spacings_ft": [13.5, 4.5, 4.5, 4.5, 4.5, 4.5, 14]}
TRUCK_F = {
    "axle_weights_lb": [11000, 21500, 21500, 43000, 43000],
    "axle_spacings_ft": [15, 4.5, 45, 4],
    "axle_widths_ft": [8, 8, 8, 20, 20],
}
# On a span of up to 100 ft only one axle counts: 60 kip x L / 4 at midspan, which is 600 kip-ft on 40 ft.
LONE_AXLES = {"axle_weights_lb": [60000, 60000], "axle_spacings_ft": [120]}
HS20_TRUCK = {"axle_weights_lb": [8000, 32000, 32000], "axle_spacings_ft": [14, 14]}


def check(effect="positive_moment", span=1, x_ft=20, capacity=1000, dc=100, **more):
    return {"span": span, "x_ft": x_ft, "effect": effect, "capacity": capacity, "dc": dc, **more}


def member(*checks, multi=0.5, single=0.4, **more):
    factors = {"multi_lane": multi, "single_lane": single}
    return {
        "name": "Girder",
        "kind": "girder",
        "material": "steel",
        "spans_ft": [40],
        "distribution": {"moment": factors, "shear": factors},
        "checks": list(checks or [check()]),
        **more,
    }


def model(*members, **more):
    return {"name": "Made-up bridge", "rating_method": "LFR", "members": list(members or [member()]), **more}


def rated(factor, **more):
    """A bridge on which LONE_AXLES rates `factor` multi-lane with full impact: 1.3 x 600 x 0.5 x 1.3 = 507."""
    return model(member(check(capacity=130 + 507 * factor)), **more)


def record(**items):
    """An open, 40 ft, two-lane concrete tee beam span that rates 1.5 for HS20."""
    usual = {
        "state_code": "46",
        "open_posted_closed": "A",
        "posting_level": 5,
        "main_material": "1",
        "main_type": "04",
        "main_spans": 1,
        "approach_spans": 0,
        "longest_span_m": 12.2,
        "structure_length_m": 12.8,
        "lanes": 2,
        "roadway_width_m": 9.1,
        "deck_type": "1",
        "operating_method": "1",
        "operating_rating_tonnes": 49.0,
        "year_built": 1970,
    }
    return NbiRecord(**usual | items)


def answer(bridge, truck=LONE_AXLES, policy="sd", **trip):
    """The engine's result for one bridge, given as JSON-like data, a record or a Bridge."""
    if isinstance(bridge, NbiRecord):
        bridge = Bridge(nbi=bridge, culvert=bridge.is_culvert)
    elif isinstance(bridge, dict):
        bridge = parse(Bridge, bridge)
    return screen(parse(Truck, truck), [bridge], policy, Trip(**trip)).bridges[0]


def printed(factor):
    """Matches a rating factor that was rounded down to three decimals."""
    return pytest.approx(factor - 0.0005, abs=0.000501)


NBI_ROW = {
    "STATE_CODE_001": "46", "STRUCTURE_NUMBER_008": "000000090001001", "RECORD_TYPE_005A": "1",
    "ROUTE_PREFIX_005B": "2", "SERVICE_LEVEL_005C": "1", "ROUTE_NUMBER_005D": "00085", "DIRECTION_005E": "0",
    "COUNTY_CODE_003": "019", "FEATURES_DESC_006A": "'MADE-UP CREEK'", "FACILITY_CARRIED_007": "'US085'",
    "MIN_VERT_CLR_010": "99.99", "KILOPOINT_011": "90.51", "LAT_016": "44300000", "LONG_017": "103450000",
    "YEAR_BUILT_027": "1970", "TRAFFIC_LANES_ON_028A": "2", "OPEN_CLOSED_POSTED_041": "A",
    "STRUCTURE_KIND_043A": "1", "STRUCTURE_TYPE_043B": "04", "APPR_KIND_044A": "0", "APPR_TYPE_044B": "00",
    "MAIN_UNIT_SPANS_045": "1", "APPR_SPANS_046": "0", "MAX_SPAN_LEN_MT_048": "12.2",
    "STRUCTURE_LEN_MT_049": "12.8", "ROADWAY_WIDTH_MT_051": "9.1", "VERT_CLR_OVER_MT_053": "99.99",
    "SUPERSTRUCTURE_COND_059": "7", "SUBSTRUCTURE_COND_060": "7", "CULVERT_COND_062": "N",
    "OPR_RATING_METH_063": "1", "OPERATING_RATING_064": "49", "INVENTORY_RATING_066": "29.4",
    "POSTING_EVAL_070": "5", "DATE_OF_INSPECT_090": "722", "YEAR_RECONSTRUCTED_106": "0",
    "DECK_STRUCTURE_TYPE_107": "1", "DECK_AREA": "120.5",
}  # fmt: skip


def nbi_text(*rows):
    """An NBI file. Each row gives the items that differ from NBI_ROW, by number: {"064": "30"}."""
    lines = [",".join(NBI_ROW)]
    for row in rows or [{}]:
        lines.append(",".join(row.get(column.rsplit("_", 1)[1], usual) for column, usual in NBI_ROW.items()))
    return "\r\n".join(lines) + "\r\n"


def real_data(name):
    """A public FHWA file, which is not part of the project."""
    path = Path(os.environ.get("OVERLOAD_TEST_DATA", Path(__file__).parents[2] / "shared" / "data"), name)
    if not path.exists():
        pytest.skip("public data files (OVERLOAD_TEST_DATA)")
    return path


# Five girders, at 0, 8 and 16 ft from the centerline of a 36 ft roadway, and wheels at 3 and 9 ft each side.
DECK = {"spacing_ft": 8, "girders": 5, "curb_offset_ft": 2, "diaphragms": False}
DUAL_LANE = LONE_AXLES | {"axle_widths_ft": 20, "tires_per_axle": 8}


def girder(*checks, deck=None, **more):
    return member(*checks, cross_section=DECK | (deck or {}), **more)


# DUAL_LANE rates 280 / (1.3 x 300 x 0.8 x 1.1) = 0.816 here. By gage, on the centerline, it rates 1.044.
MARGINAL = model(girder(check(capacity=410), multi=0.8))
