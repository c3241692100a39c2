from playwright.sync_api import expect

from tests.service.static.actions import TEXT, WORDS, segment, words


def test_a_switch_shows_each_words_tag(page, server):
    tags = server.post("/segment", json={"text": TEXT, "tags": True}).json()["tags"]
    segment(page, TEXT)
    tagged = page.locator("[data-tag]")
    expect(tagged).to_have_count(0)
    page.get_by_label("Tags").check()
    expect(tagged).to_have_text(WORDS[:-1])
    assert tagged.evaluate_all("words => words.map(word => word.dataset.tag)") == tags[:-1]
    assert words(page).nth(1).get_attribute("title").startswith("noun")
    page.get_by_label("Tags").uncheck()
    expect(tagged).to_have_count(0)
