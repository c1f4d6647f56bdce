"""What the page's tests share."""

import json

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)><b>Creek</b>"
# To preload a sheet that has an @import, axe makes inline styles, which the page's security policy forbids.
AXE_OPTIONS = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "preload": False}
LIGHT = {"axle_weights_lb": [12000, 20000, 20000], "axle_spacings_ft": [16, 30], "axle_widths_ft": 8}


def shows(page, heading):
    expect(page.get_by_role("heading", name=heading).first).to_be_visible(timeout=20_000)
    found = Axe().run(page, options=AXE_OPTIONS)
    assert found.violations_count == 0, found.generate_report()


def click(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def road_file(lines=(), places=(), outlines=()):
    shapes = [
        *((each["name"], "LineString", each["points"]) for each in lines),
        *((each["name"], "Point", each["position"]) for each in places),
        *((each["name"], "Polygon", each["rings"]) for each in outlines),
    ]
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": {"type": kind, "coordinates": coordinates}}
        for name, kind, coordinates in shapes
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def as_file(content):
    return {"name": "file.geojson", "mimeType": "application/geo+json", "buffer": content}


def along(highway, start, end):
    return {"segments": [{"highway": highway, "from_mrm": start, "to_mrm": end}]}


def screened(service, vehicle, route, **more):
    answer = service.post("/v1/screenings", json={"vehicle": vehicle, "route": route, **more})
    assert answer.is_success, answer.text
    return f"screenings/{answer.json()['id']}"


def type_the_light_truck(page):
    page.get_by_label("Axle 1: Weight").focus()
    page.keyboard.type("12000\n16\n20000\n30\n20000")
