import json

import pytest

from overload_engine import InputError
from overload_service.files.bridges import read_items
from overload_service.inventory.nbi_places import locations_of
from tests.builders import LONE_AXLES, NBI_ROW, model, nbi_text, rated

CLEAN = nbi_text({}, {"008": "     10-110-A61", "006A": "'O'NEIL, \"BIG\" CAFÉ'", "005C": "2", "005E": "3"})


def rows(content):
    return [item.content for item in read_items("file", content)]


def total(api):
    return api.get("/v1/bridges").json()["total"]


def test_a_record_is_read_item_by_item():
    first, second = rows(CLEAN.encode())
    assert (first.number, second.number, second.record.crosses) == ("90001001", "10110A61", 'O\'NEIL, "BIG" CAFÉ')
    assert (first.record.latitude, first.record.longitude, first.record.inspected) == (44.5, -103.75, "2022-07")
    assert (first.record.longest_span_m, first.record.operating_rating_tonnes) == (12.2, 49)
    (place,) = locations_of(second.record)
    assert (place.highway, place.mrm, place.direction) == ("US85A", 56.24, "south")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\r\n", "\n").encode(),
        CLEAN.replace("\r\n", "\r\n,,,\r\n\r\n").encode(),
        ("Bridges of 2023\r\n\r\n" + CLEAN).encode(),
        CLEAN.replace("STRUCTURE_", "structure_").encode(),
        CLEAN.replace(",", ";").replace("NEIL;", "NEIL,").replace("12.2", "12,2").encode(),
        CLEAN.replace(",04,", ",4,")
        .replace("000000090", "90")
        .replace("00085", "85")
        .replace(",019,", ",19,")
        .encode(),
        (CLEAN + nbi_text({"005A": "2", "008": "5"}).split("\r\n")[1]).encode(),
    ],
    ids=range(10),
)
def test_other_savings_of_a_file_read_the_same(content):
    assert rows(content) == rows(CLEAN.encode())


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"064": "4x"}, "OPERATING_RATING_064: Expected a number"),
        ({"064": "490"}, "OPERATING_RATING_064: 490 is outside"),
        ({"064": "nan"}, "Expected a number"),
        ({"070": "7"}, "POSTING_EVAL_070"),
        ({"041": "open"}, "OPEN_CLOSED_POSTED_041"),
        ({"008": "2.03E+13"}, "spreadsheet"),
        ({"008": "0000"}, "not a structure number"),
        ({"005A": ""}, "RECORD_TYPE_005A"),
        ({"048": "12,2"}, "cells"),
    ],
)
def test_an_unreadable_row_says_why(change, says):
    (row,) = rows(nbi_text(change).encode())
    assert isinstance(row, InputError)
    assert says in str(row)


def test_the_summary_counts_each_kind(load):
    assert "2 added, 0 changed, 0 unchanged, 0 refused" in load(CLEAN).stdout
    result = load(nbi_text({}, {"008": "10110A61", "064": "50"}, {"008": "3"}))
    assert ("1 added, 1 changed, 1 unchanged" in result.stdout, result.exit_code) == (True, 0)
    assert "2 bridges from an earlier NBI file are not in this one" in load(nbi_text()).stdout


def test_one_refusal_keeps_everything_out_unless_partial_is_asked_for(api, load):
    content = nbi_text({}, {"008": "2", "064": "?"})
    result = load(content)
    assert (result.exit_code, total(api)) == (1, 0)
    assert "line 3: OPERATING_RATING_064" in result.stderr
    assert "1 added, 0 changed, 0 unchanged, 1 refused" in load(content, "--partial").stdout
    assert total(api) == 1


def test_two_rows_that_disagree_are_both_left_out(api, load):
    assert "also at line 2" in load(nbi_text({}, {"070": "0"}), "--partial").stderr
    assert total(api) == 0


def test_another_state_is_refused(load):
    load(nbi_text())
    assert "from AK and the inventory from SD" in load(nbi_text({"001": "02", "008": "5"})).stderr


def test_an_older_file_cannot_lift_a_posting_by_accident(load):
    load(nbi_text({"070": "2"}))
    assert "seems older" in load(nbi_text({"090": "720"})).stderr
    assert "1 changed" in load(nbi_text({"090": "720"}), "--allow-older").stdout


def test_bridge_json_holds_one_bridge_or_a_list(api, load):
    assert "1 added" in load(json.dumps(rated(1, id="A-1")).encode("utf-16")).stdout
    assert "1 added, 1 changed" in load(json.dumps([rated(2, id="a1"), model(id="B")])).stdout
    result = load(json.dumps([model(id="C"), model(), model(id="D", status="shut")]))
    assert "bridge 2: id" in result.stderr
    assert "bridge 3 ('D'): status" in result.stderr
    assert total(api) == 2


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("", "neither bridge JSON nor an NBI file"),
        ("[]", "holds no bridges"),
        ('{"id": "A",}', "line 1, column"),
        (b"\x00\x00\x01\x81\x8d", "not text"),
        (CLEAN.split("\r\n")[0], "holds no bridges"),
        (CLEAN[:-30] + "\r\n", "cells"),
        ("8 - Structure Number,64 - Operating Rating\n5,40", "span columns MAIN_UNIT_SPANS_045"),
    ],
    ids=range(7),
)
def test_a_file_that_cannot_be_used_says_why(load, content, says):
    result = load(content)
    assert (result.exit_code, says in result.stderr) == (1, True)


@pytest.mark.one_database
def test_whole_numbers_with_a_point_and_the_optional_items(api, load):
    header, row = nbi_text({"016": "44300000.0", "017": "103450000.0", "090": "722.0"}).splitlines()
    load(f"{header},OWNER_022,DESIGN_LOAD_031,DECK_COND_058\n{row},??,5.0,6.0\n")
    found = api.get("/v1/bridges/90001001").json()["nbi"]
    names = ("latitude", "longitude", "inspected", "owner", "design_load", "deck_condition")
    assert [found[name] for name in names] == [44.5, -103.75, "2022-07", None, "5", "6"]


@pytest.mark.one_database
@pytest.mark.parametrize("column", ["DECK_COND_058", "HORR_CLR_MT_047", "SCOUR_CRITICAL_113", "DEGREES_SKEW_034"])
def test_an_unreadable_item_that_could_stop_a_truck_refuses_its_row(load, column):
    header, row = nbi_text().splitlines()
    result = load(f"{header},{column}\n{row},??\n")
    assert (result.exit_code, column in result.stderr) == (1, True)


def test_cells_as_other_programs_write_them():
    (row,) = rows(nbi_text({"005D": "85.0", "106": "NA", "001": "46.0", "107": "null"}).encode())
    assert (locations_of(row.record)[0].highway, row.record.year_reconstructed, row.record.deck_type) == (
        "US85",
        None,
        None,
    )


def geojson(**more):
    properties = {name: cell.strip("'") for name, cell in NBI_ROW.items()}
    properties |= {"OBJECTID": 1, "MAX_SPAN_LEN_MT_048": 12.199999809, "ROUTE_NUMBER_005D": 85, "APPR_SPANS_046": 0.0}
    return json.dumps({"type": "FeatureCollection", "features": [{"properties": properties}]} | more).encode()


def test_a_map_servers_export_is_read_unless_it_is_cut_short():
    assert rows(geojson()) == rows(nbi_text().encode())
    assert "only some" in str(rows(geojson(exceededTransferLimit=True))[-1])
    assert "cut short" in str(rows(geojson()[:-1])[-1])


def test_a_file_of_another_layout_is_refused_with_what_to_download():
    assert "fixed-width" in str(rows(("468000000090001001121000850" + "0" * 418 + "\r\n").encode() * 3)[0])
    message = str(rows(b"1 - State Code,8 - Structure Number,64 - Operating Rating (US tons)\n46,1,30\n")[0])
    assert "MAIN_UNIT_SPANS_045" in message and "SNBI" in message
    assert not any(item in message for item in ("_001", "_008", "_064"))


def test_a_corrected_date_warns_and_holds_back_no_closure_but_lifts_none(api):
    state = [{"008": str(number)} for number in range(3, 60)]
    api.post("/v1/imports", content=nbi_text({"008": "1"}, {"008": "2", "041": "K"}, *state))
    corrected = nbi_text({"008": "1", "090": "119", "041": "K"}, {"008": "2", "090": "119"}, *state)
    assert api.post("/v1/imports", content=corrected).json()["warnings"].keys() == {"1", "2"}
    assert [api.get(f"/v1/bridges/{number}").json()["status"] for number in "12"] == ["closed", "closed"]


def test_two_bridges_with_one_number_stay_on_their_roads_and_are_referred(api):
    twins = [{}, {"005D": "00014", "016": "44400000"}]
    assert api.post("/v1/imports", content=nbi_text(*twins)).json()["added"] == 2
    assert api.post("/v1/imports", content=nbi_text(*reversed(twins))).json()["unchanged"] == 2
    for highway in ("US85", "US14"):
        route = {"segments": [{"highway": highway, "from_mrm": 50, "to_mrm": 60}]}
        (bridge,) = api.post("/v1/screenings", json={"vehicle": LONE_AXLES, "route": route}).json()["bridges"]
        assert bridge["needs_review"] and "2 structures" in " ".join([bridge["message"], *bridge["warnings"]])
    assert api.post("/v1/imports", content=nbi_text({}, {"064": "60"})).status_code == 422  # one bridge, twice


def test_item_103_is_cleared_by_a_blank_but_not_by_a_file_that_lacks_it(api):
    def temporary(columns, cells):
        header, row = nbi_text().split()[0], nbi_text().splitlines()[1]
        api.post("/v1/imports", content=f"{columns},{header}\n{cells},{row}\n")
        return api.get("/v1/bridges/90001001").json()["nbi"]["temporary"]

    assert temporary("TEMP_STRUCTURE_103", "T") == temporary("SCOUR_CRITICAL_113", "8") == "T"
    assert temporary("TEMP_STRUCTURE_103", "") is None
