from playwright.sync_api import expect


def test_the_main_models_come_first_and_the_services_default_is_chosen(serve_app, visit):
    page = visit(serve_app(model="md"))
    expect(page.locator("#model")).to_have_value("md")
    expect(page.locator("#model > option").first).to_have_text("crf · news, names split")
    expect(page.locator("#model > option").nth(1)).to_contain_text("general · ")
    expect(page.locator("#model optgroup [value=md]")).to_have_count(1)
    page.locator("#language").click()
    expect(page.locator("#model > option").first).to_contain_text("crf · 新闻")
    expect(page.locator("#model")).to_have_value("md")
