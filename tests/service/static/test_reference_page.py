from playwright.sync_api import expect


def test_every_route_is_shown_with_its_fields(visit, server):
    paths = server.get("/openapi.json").json()["paths"]
    page = visit(server, "/docs", device="phone")
    routes = [f"{method.upper()} {path}" for path, methods in paths.items() for method in methods]
    expect(page.locator(".route h2")).to_contain_text(routes)
    section = page.locator(f"#{paths['/segment']['post']['operationId']}")
    for shown in ("texts", '"default" | "coarse" | "search"', "confidence", 'default "codepoint"'):
        expect(section).to_contain_text(shown)
    assert not any(slip in page.locator("main").text_content() for slip in ("undefined", "[object"))
    assert page.evaluate("() => document.documentElement.scrollWidth") == 360


def test_a_route_can_be_tried(visit, server):
    section = visit(server, "/docs").locator(".route", has_text="POST /segment").first
    section.get_by_text("Try it").click()
    section.get_by_label("JSON body").fill('{"text": "欢迎参观"}')
    section.get_by_role("button", name="Send").click()
    expect(section.get_by_role("status")).to_contain_text('200 OK { "words": [ "欢迎", "参观" ]')
