import re

from playwright.sync_api import expect

from tests.service.static.actions import DOUBTFUL, TEXT, is_in_full_view, point_at_gap, segment


def test_a_chinese_phone_gets_a_chinese_page_that_fits_and_takes_taps(phone):
    expect(phone.locator("#source .primary")).to_have_text("分词")
    segment(phone, f"{TEXT}详情见https://example.com/{'long' * 30}。{'）' * 40}")
    point_at_gap(phone, 2, tap=True)
    expect(phone.locator(".word.edited")).to_have_text(["欢迎学生"])
    assert phone.evaluate("() => document.documentElement.scrollWidth") == 360
    phone.get_by_role("button", name="English").click()
    expect(phone.locator("#counts")).to_have_text(re.compile(r"\d+ words, \d+ uncertain"))
    expect(phone.locator(".word.edited")).to_have_text(["欢迎学生"])


def test_a_phone_shows_every_reading_and_the_gap_it_is_about(phone):
    segment(phone, DOUBTFUL * 2)
    most = 0
    for _ in range(int(re.search(r"(\d+) 处", phone.locator("#counts").inner_text())[1])):
        phone.keyboard.press("n")
        assert is_in_full_view(phone.locator("#readings .reading, #inspector button:visible"))
        gap, inspector = (phone.locator(part).bounding_box() for part in (".gap:focus", "#inspector"))
        assert 0 <= gap["y"] <= inspector["y"] - gap["height"]
        most = max(most, phone.locator("#readings .reading").count())
    assert most >= 3


def test_on_a_phone_each_panel_is_one_tap_away_and_so_is_the_place_in_the_text(phone):
    segment(phone, DOUBTFUL * 6)
    point_at_gap(phone, 2, row=3, tap=True)
    place = phone.evaluate("() => scrollY")
    assert place > 0
    for tab, shown in [("history", "#export"), ("dictionary", "#word"), ("queue", "#queue .hint")]:
        assert is_in_full_view(phone.get_by_role("tab"))
        phone.locator(f"#{tab}-tab").tap()
        assert is_in_full_view(phone.locator(shown))
    phone.locator("#text-tab").tap()
    assert phone.evaluate("() => scrollY") == place
    phone.locator("#queue-tab").tap()
    phone.get_by_role("button", name="编辑整句").first.tap()
    expect(phone.locator("#editor")).to_be_visible()


def test_no_line_starts_with_a_closing_mark_or_ends_with_an_opening_one(phone):
    sentences = [
        f"{'好' * n}，他说：“我们（今天）都看过《你好！》，欢迎学生前来参观。”" for n in range(1, 13)
    ]
    segment(phone, "\n".join([*sentences, '他说"好。"']))
    expect(phone.locator(".sentence")).to_have_count(13)
    lines = phone.locator(".words").evaluate_all(
        """rows => rows.flatMap(row => {
            const parts = row.querySelectorAll(".word > span");
            const lines = Map.groupBy(parts, part => part.getBoundingClientRect().top);
            return [...lines.values()].map(line => line.map(part => part.textContent).join(""));
        })"""
    )
    assert len(lines) > 30
    assert [line for line in lines if line[0] in "，：。！”）》" or line[-1] in "“（《"] == []


def test_the_cursor_is_below_the_characters_and_not_between_them(page):
    segment(page, TEXT)
    top, colour = page.locator(".gap:focus").evaluate(
        """gap => {
            const cursor = getComputedStyle(gap, "::after");
            return [gap.getBoundingClientRect().top + parseFloat(cursor.top), cursor.backgroundColor];
        }"""
    )
    character = page.locator(".word > span").first.bounding_box()
    assert top >= character["y"] + character["height"] and colour != "rgba(0, 0, 0, 0)"
