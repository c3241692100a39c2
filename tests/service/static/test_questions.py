from playwright.sync_api import expect

from tests.service.static.actions import is_in_full_view, point_at_gap, segment, words

CLAUSE = "我们今天都去公园"


def join_everything(page):
    segment(page, CLAUSE)
    for offset in page.locator(".gap.cut").evaluate_all("gaps => gaps.map(gap => gap.dataset.offset)"):
        point_at_gap(page, offset)
    expect(words(page)).to_have_text([CLAUSE])


def test_a_suspicious_correction_is_saved_only_when_the_user_insists(page, corrections):
    join_everything(page)
    question = page.get_by_role("dialog")
    for hurried_key in ("Enter", "Escape"):
        page.keyboard.press("Enter")
        expect(question).to_contain_text("looks like a whole clause")
        page.keyboard.press(hurried_key)
        expect(page.locator(".gap:focus")).to_have_count(1)
        expect(page.locator(".word.edited")).to_have_text([CLAUSE])
    assert corrections() == []
    page.locator("#save").click()
    question.get_by_role("button", name="Save anyway").click()
    expect(page.locator(".sentence.saved")).to_have_count(1)
    assert [each["words"] for each in corrections()] == [[CLAUSE]]


def test_the_question_is_in_the_chosen_language_and_shows_the_words(phone):
    join_everything(phone)
    phone.locator("#save-changes").tap()
    expect(phone.get_by_role("dialog")).to_contain_text("整个短句")
    expect(phone.locator("#suspect")).to_have_text(CLAUSE)
    assert is_in_full_view(phone.locator("dialog button"))
