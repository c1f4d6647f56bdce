"""A state with no policy of its own: the warning, the starting file, and the overview."""

import io
import json
import re
import zipfile
from datetime import UTC, datetime, timedelta

import pytest

from overload_engine import load_policy, read_policy
from overload_service import clock
from tests.builders import HS20_TRUCK, nbi_text, rated

pytestmark = pytest.mark.one_database

CULVERT = {"043B": "19", "048": "3.0", "049": "6.5", "045": "2", "059": "N", "060": "N", "062": "7"}


def inventory(state, *rows):
    return nbi_text(*({"001": state, "008": f"B{number}"} | row for number, row in enumerate(rows or [{}])))


def screened(api, route=None, **more):
    return api.post("/v1/screenings", json={"vehicle": HS20_TRUCK, "route": route or {"bridges": ["B0"]}} | more)


@pytest.fixture
def starter(overload, tmp_path):
    assert overload("policy", "new", tmp_path / "co.toml", "--state", "co").exit_code == 0
    return tmp_path / "co.toml"


def test_another_states_rules_are_named_wherever_they_apply(api, load):
    printed = load(inventory("08", CULVERT)).stdout
    answer = screened(api).json()
    warning = answer["policy_warning"]
    assert re.search("in Colorado, .* rules of South Dakota.* culverts pass without being checked", warning)
    assert (answer["verdict"], answer["warnings"][0]) == ("pass", warning)
    assert warning in printed
    assert warning in api.get("/v1/bridges/B0/rating").json()["warnings"]
    assert api.get("/v1/overview").json()["policy"]["warning"] == warning
    listed = api.get("/v1/policies").json()
    assert [policy["warning"] for policy in listed if policy["is_default"]] == [warning]
    assert "culverts" not in screened(api, policy="wa").json()["policy_warning"]


def test_a_bridge_with_no_record_is_of_the_inventorys_state(api, load):
    api.put("/v1/bridges/A", json=rated(2))
    assert screened(api, {"bridges": ["A"]}).json()["policy_warning"] is None
    load(inventory("08"))
    assert "Colorado" in screened(api, {"bridges": ["A"]}).json()["policy_warning"]


@pytest.mark.parametrize(("state", "own"), [("46", "sd"), ("53", "wa"), ("02", "ak"), ("26", "mi")])
def test_only_a_states_own_policy_has_no_warning(api, load, state, own):
    load(inventory(state))
    assert [each["policy"]["name"] for each in api.get("/v1/policies").json() if not each["warning"]] == [own]
    assert screened(api, policy=own).json()["policy_warning"] is None


def test_south_dakotas_county_names_are_not_another_states(api, load):
    load(inventory("08"))  # county 019 is Butte in South Dakota, and Clear Creek in Colorado
    assert api.get("/v1/counties").json() == [{"code": "019", "name": "019"}]
    assert screened(api, {"counties": ["Butte"]}).status_code == 422
    assert screened(api, {"counties": ["019"]}).status_code == 201


@pytest.mark.parametrize(
    ("lines", "state", "counties_in_south_dakota", "counties_in_colorado"),
    [
        ('name = "sd"', "SD", 66, 0),
        ('name = "own"', None, 66, 0),
        ('name = "co"\nstate = "CO"', "CO", 66, 0),
        ('name = "co"\nstate = "CO"\ncounties = ["019 Clear Creek"]', "CO", 0, 1),
    ],
)
def test_what_a_policy_inherits_of_its_place(lines, state, counties_in_south_dakota, counties_in_colorado):
    policy = read_policy(f'extends = "sd"\n{lines}')
    assert policy.state == state
    assert [len(policy.county_names(each)) for each in ("SD", "CO")] == [counties_in_south_dakota, counties_in_colorado]
    assert policy.rating_rules == load_policy("sd").rating_rules


@pytest.mark.parametrize("state", ["sd", "wa", "ak", "mi"])
def test_a_state_with_a_built_in_policy_starts_from_all_of_it(overload, tmp_path, state):
    overload("policy", "new", tmp_path / "own.toml", "--state", state)
    text = (tmp_path / "own.toml").read_text()
    assert read_policy(text) == load_policy(state)
    assert read_policy(re.sub(r"(?m)^#(?=\S)", "", text)).estimates.least_rating_factor == 1.1


def test_the_starting_policy_ends_the_warning_and_refers_culverts(start, load, starter):
    load(inventory("08", {}, CULVERT))
    with start(policy_files=str(starter), default_policy="co") as api:
        answer = screened(api, {"bridges": ["B0", "B1"]}).json()
        (culverts,) = api.get("/v1/overview").json()["not_rated"]
    assert (culverts["bridges"], culverts["meaning"]) == (1, "Culverts, which this policy sends to an engineer")
    assert (answer["policy"], answer["policy_warning"]) == ("co", None)
    assert [(each["verdict"], each["needs_review"]) for each in answer["bridges"]] == [("pass", False), ("fail", True)]


@pytest.mark.parametrize("default", ["co", "wa"])
def test_a_start_without_the_agencys_settings_clears_no_permit(start, load, overload, starter, default):
    load(inventory("08", CULVERT))
    with start(policy_files=str(starter), default_policy=default) as api:
        review = f"/v1/reviews/{screened(api).json()['id']}"
    for command in (["serve", "--no-auth"], ["recheck"]):
        refused = overload(*command)
        assert (refused.exit_code, f"held to the policy {default}," in refused.stderr) == (1, True)
    with start(policy_files=str(starter), default_policy=default) as api:
        assert api.get(review).json()["outcome"] == "pending"
    with start(default_policy="sd") as api:  # which passes culverts, but is not the policy that the permit names
        assert api.get(review).json()["outcome"] == "pending"
        assert screened(api).json()["verdict"] == "pass"


def test_a_server_issues_nothing_once_another_has_put_a_policy_in_force_that_it_bars(
    start, load, starter, overload, monkeypatch
):
    load(inventory("08", CULVERT))
    with start(policy_files=str(starter), default_policy="co", permit_policies="co") as api:
        monkeypatch.setenv("OVERLOAD_DEFAULT_POLICY", "sd")
        assert overload("recheck").exit_code == 0
        assert "only under co, not sd" in screened(api).json()["detail"]


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_a_command_without_the_settings_keeps_to_the_policies_for_permits(
    start, load, starter, overload, tmp_path, database_url
):
    load(inventory("08", CULVERT))
    (tmp_path / "truck.json").write_text(json.dumps(HS20_TRUCK))
    screening = ("screen", tmp_path / "truck.json", "--bridges", "B0")
    with start(policy_files=str(starter), default_policy="co", permit_policies="co"):
        assert "only under co, not sd" in overload(*screening, "--policy", "sd").stderr
        assert overload(*screening).stdout.startswith("FAIL")
    with start(policy_files=str(starter), default_policy="co"):
        assert overload(*screening, "--policy", "sd").stdout.startswith("PASS")


def test_an_import_without_the_settings_ends_what_the_agencys_policy_ends(start, load, tmp_path):
    (tmp_path / "own.toml").write_text('extends = "sd"\nname = "own"\n[doubt]\nfallen_condition = 5')
    truss = {"043A": "3", "043B": "10"}
    load(inventory("46", truss | {"059": "7"}))
    with start(policy_files=str(tmp_path / "own.toml"), default_policy="own") as api:
        decision = {"bridge": "B0", "action": "approve", "reason": "Made up", "standing": True}
        api.post(f"/v1/reviews/{screened(api).json()['id']}/decisions", json={"version": 1, "decisions": [decision]})
        assert screened(api).json()["verdict"] == "pass"
        load(inventory("46", truss | {"059": "5"}))  # the built-in policies let an approval stand down to 5
        assert screened(api).json()["verdict"] == "fail"


@pytest.mark.parametrize("variable", ["OVERLOAD_TIME_ZONE", "TZ"])
def test_a_command_without_the_settings_counts_days_as_the_server_does(start, load, monkeypatch, variable):
    load(inventory("46"))
    monkeypatch.setenv(variable, "Etc/GMT+12")
    with start() as api:
        monkeypatch.delenv(variable)
        permit = screened(api).json()
        assert load(inventory("46", {"041": "K"})).exit_code == 0
        assert clock.local(datetime.now(UTC)).utcoffset() == timedelta(hours=-12)
        assert api.get(f"/v1/reviews/{permit['id']}").json()["outcome"] == "superseded"


def test_a_recheck_without_the_settings_leaves_the_agencys_rules_in_force(start, load, overload, tmp_path):
    (tmp_path / "sd.toml").write_text('extends = "sd"\nname = "sd"\npass_unchecked_culverts = false')
    load(inventory("46", CULVERT))
    with start(policy_files=str(tmp_path / "sd.toml")) as api:
        review = f"/v1/reviews/{screened(api).json()['id']}"
        assert "this command has none" in overload("recheck").stderr
        assert api.get(review).json()["outcome"] == "pending"


def test_a_permit_is_settled_under_a_renamed_policy_where_its_own_agrees(start, load, tmp_path):
    (tmp_path / "own.toml").write_text('extends = "sd"\nname = "own"')
    load(inventory("46", {"041": "P"}))
    with start() as api:
        review = f"/v1/reviews/{screened(api).json()['id']}"
    with start(policy_files=str(tmp_path / "own.toml"), default_policy="own") as api:
        assert api.get(review).json()["outcome"] == "pending"
        api.post("/v1/bridges/B0/findings", json={"fact": "emergency_posting", "reason": "Made up"})
        assert api.get(review).json()["outcome"] == "approved"


def test_no_bridge_is_stored_from_a_file_that_is_cut_short(api, load):
    cut_short = inventory("46", {}, {}, {})[:-30]
    assert "--partial" not in load(cut_short).stdout
    partly = load(cut_short, "--partial")
    assert "cut short" in partly.stderr and "No bridge is taken from" in partly.stdout
    assert api.get("/v1/bridges").json()["total"] == 0


def test_an_agency_can_keep_permits_to_its_own_policy(start, load, starter, overload, monkeypatch):
    load(inventory("08", CULVERT))
    with start(policy_files=str(starter), default_policy="co", permit_policies="CO") as api:
        assert "only under co, not sd" in screened(api, policy="sd").json()["detail"]
        assert screened(api, policy="sd", exploratory=True).json()["verdict"] == "pass"
        assert [each["policy"]["name"] for each in api.get("/v1/policies").json() if each["for_permits"]] == ["co"]
    monkeypatch.setenv("OVERLOAD_PERMIT_POLICIES", "wa, mi")
    assert "must include the default, sd" in overload("log").stderr


def test_nor_from_a_zipped_file_that_is_given_up_on(api, load):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("nbi.txt", inventory("46", {}, *[{"064": "heavy"}] * 1000, {}))
    assert "After 1,000 refusals" in load(packed.getvalue(), "--partial", name="nbi.zip").stderr
    assert api.get("/v1/bridges").json()["total"] == 0


def test_the_starting_policy_is_valid_as_it_is_and_with_every_setting_on(overload, starter):
    as_written = overload("policy", "check", starter)
    assert as_written.exit_code == 0
    assert "Pass if the multi-lane rating with full impact is 1 or more." in as_written.stdout
    assert "Restrict" not in as_written.stdout and "Wide axles count at their full weight." in as_written.stdout
    starter.write_text(re.sub(r"(?m)^#(?=\S)", "", starter.read_text()))
    switched_on = overload("policy", "check", starter)
    assert switched_on.exit_code == 0 and "Note" not in switched_on.stdout
    assert "single-lane rating with 10% impact is 1 or more, for single-trip permits." in switched_on.stdout
    policy, south_dakota = read_policy(starter.read_text()), load_policy("sd")
    assert (policy.crossings, policy.width) == (south_dakota.crossings, south_dakota.width)


@pytest.mark.parametrize(
    ("old", "new", "status", "says"),
    [
        ("#low_impact = 0.10", "low_impakt = 0.10", 1, "low_impakt: Unknown key. Did you mean low_impact?"),
        ("#low_impact = 0.10", "low_impact = 10", 1, "low_impact: "),
        ("#standard_ft", "standard_ft", 1, "is its heading still behind a #?"),
        ('state = "CO"', 'state = "Colorado"', 1, "state: Give a postal code"),
        ('name = "co"', "name = co", 1, "at line"),
        ("[estimates]", "[lfr]\nlive = 1.0\n[estimates]", 0, "lfr.live is 1, in place of 1.3."),
        ("[estimates]", "[gage]\nautomatic = true\n[estimates]", 0, "gage.automatic is true, in place of false."),
        ('extends = "aashto"', 'extends = "sd"', 0, "It has the rules of South Dakota"),
        ('state = "CO"', 'state = "SD"', 0, "lets overloads onto bridges that the built-in sd bars: 9060089,"),
        ('state = "CO"', "", 0, "It names no state"),
        ('\nimpact = "full_impact"', '\nimpact = "no_impact"', 0, "does not tell the driver to slow down"),
    ],
)
def test_the_check_names_a_slip(overload, starter, old, new, status, says):
    starter.write_text(starter.read_text().replace(old, new))
    result = overload("policy", "check", starter)
    assert (result.exit_code, says in result.output) == (status, True)


def test_the_check_gives_a_policys_own_vehicles_and_legal_weights(overload, tmp_path):
    (tmp_path / "own.toml").write_text(
        'extends = "sd"\nname = "own"\n'
        '[[legal]]\nroads = ["other"]\nsource = "Made up"\nsingle_axle_lb = 40000\ntire_lb_per_in = 600\n'
        '[[vehicles]]\nname = "hs 20"\nkind = "design"\nsource = "Made up"\n'
        "loadings = [{ axle_weights_kip = [10, 40, 40], axle_spacings_ft = [14, 14] }]"
    )
    printed = overload("policy", "check", tmp_path / "own.toml").stdout
    assert "single axle 40,000 lb, no gross limit, no bridge formula" in printed
    assert "axles of 10, 40, 40 kip and spacings of 14, 14 ft" in printed
    assert "It replaces the built-in HS20" in printed


def test_a_new_policy_overwrites_nothing_and_needs_a_real_state(overload, starter, tmp_path):
    starter.write_text("mine")
    assert overload("policy", "new", starter, "--state", "CO").exit_code == 1
    assert starter.read_text() == "mine"
    assert "postal code" in overload("policy", "new", tmp_path / "x.toml", "--state", "XX").stderr


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_the_overview_accounts_for_every_bridge(api, load, overload, database_url):
    assert api.get("/v1/overview").json()["bridges"] == 0
    assert "no bridges yet" in overload("overview").stdout
    truss, posted, poor = {"043A": "3", "043B": "10"}, {"041": "P", "070": "2"}, {"059": "3"}
    load(inventory("46", {}, poor, CULVERT, CULVERT, truss, posted))
    api.put("/v1/bridges/A", json=rated(2))
    overview = api.get("/v1/overview").json()
    assert (overview["bridges"], overview["can_be_rated"], overview["rated_but_in_doubt"]) == (7, 3, 1)
    assert overview["by_basis"] == {"model": 1, "known_ratings": 0, "inventory": 2}
    not_rated = {group["reason"]: group["bridges"] for group in overview["not_rated"]}
    assert not_rated == {"culvert_not_checked": 2, "needs_model": 1, "posted": 1}
    assert [bridge["id"] for bridge in overview["work_list"]] == ["B1", "B4"]
    assert (overview["states"], overview["has_roads"]) == (["South Dakota"], False)
    assert "7 bridges in South Dakota, under policy sd.\n3 can be rated" in overload("overview").stdout
