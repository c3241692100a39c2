from playwright.sync_api import expect

from tests.service.static.actions import segment

STORY = """苍岚珠在夜里发光。他把苍岚珠交给师父。没有人见过苍岚珠的来历。
她为了苍岚珠走遍天下。如今苍岚珠已经碎了。长老说苍岚珠是假的。"""


def test_a_new_word_of_the_text_becomes_a_hint_with_one_click(page, entries):
    segment(page, STORY)
    page.locator("#discovery-tab").click()
    found = page.locator("#discovery li").filter(has=page.locator('mark:text-is("苍岚珠")'))
    expect(found).to_contain_text("×6")
    found.get_by_role("button").click()
    expect(found).to_have_count(0)
    expect(page.locator(".word", has_text="苍岚珠")).to_have_text(["苍岚珠"] * 6)
    assert entries()["hints"] == ["苍岚珠"]
    page.locator("#notice").get_by_role("button", name="Undo").click()
    expect(found).to_have_count(1)
