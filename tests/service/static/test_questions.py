import re

import pytest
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


@pytest.mark.parametrize(("device", "words_"), [("desktop", "after a second"), ("phone", "再纠正一次")])
def test_a_correction_that_waits_for_a_second_is_saved_and_says_so(visit, server, device, words_):
    page = visit(server, device=device)
    segment(page, "他不是学生。")
    point_at_gap(page, 2)
    page.keyboard.press("Enter")
    for told in ("#notice", ".saved .notes"):
        expect(page.locator(told)).to_contain_text(words_)
        expect(page.locator(told)).to_contain_text("不是")


def test_a_correction_names_those_that_it_contradicts(phone, server, namespace):
    places = ("北京", "上海", "学校", "公园", "商场", "门口")
    earlier = [{"words": ["我", "在", place, "买", "了", "奶茶", "。"]} for place in places]
    server.post("/feedback", json={"corrections": earlier, "namespace": namespace})
    segment(phone, "这杯奶茶很甜。")
    point_at_gap(phone, 3)
    phone.keyboard.press("Enter")
    expect(phone.locator(".saved .notes")).to_contain_text(re.compile("“奶/茶”与之前切成“奶茶”.*如“.*奶茶"))
