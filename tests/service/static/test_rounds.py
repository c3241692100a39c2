"""Being led through the suggested clauses, and seeing what that did."""

from playwright.sync_api import expect

from tests.service.static.actions import TEXT, add_entries, is_in_full_view, point_at_gap, segment, words

FOODS = ("米饭", "面条", "饺子", "豆浆", "油条", "馒头", "烧饼", "包子")
REVIEWS = "\n".join(
    sentence.format(food)
    for food in FOODS
    for sentence in ("{}不错，可是送餐太慢了。", "这家的{}送餐很快。", "点了{}，等送餐的人等了半天。")
)


def rows(page):
    return page.locator(".words").all_text_contents()


def test_the_keyboard_leads_through_a_round_and_into_the_next(page, server, namespace, corrections):
    segment(page, REVIEWS)
    suggested = server.post("/suggest", json={"text": REVIEWS, "namespace": namespace}).json()["suggestions"]
    first = rows(page)
    assert first == ["".join(each["words"]) for each in suggested] and len(first) == 10
    expect(page.locator(".offer .cuts")).to_have_text("送餐")
    for key in ["w", "Enter", "s", *["Enter"] * 8]:
        page.keyboard.press(key)
    expect(page.locator(".words").first).not_to_have_text(first[0])
    expect(page.locator(".sentence").first.locator(".gap:focus")).to_have_count(1)
    assert not set(rows(page)) & set(first)
    assert [each["text"] for each in corrections()] == [first[0], *first[2:]]
    assert "送餐" in corrections()[0]["words"]
    expect(page.locator("#progress")).to_have_text("8 of your last 9 needed no edit")
    page.keyboard.press("Control+z")
    expect(page.locator("#progress")).to_have_text("7 of your last 8 needed no edit")
    page.reload()
    expect(page.locator("#progress")).to_have_text("7 of your last 8 needed no edit")


def test_a_save_that_fails_leads_back_to_its_clause_with_its_edits(page, corrections):
    segment(page, REVIEWS)
    page.context.set_offline(True)
    page.keyboard.press("w")
    page.keyboard.press("Enter")
    expect(page.locator("#notice.error")).to_contain_text("did not answer")
    expect(page.locator(".current .edited")).to_have_text(["送餐"])
    page.context.set_offline(False)
    page.locator("#whole").click()
    expect(page.locator(".sentence")).to_have_count(24)
    page.locator("#suggested").click()
    expect(page.locator(".current .edited")).to_have_text(["送餐"])
    page.locator("#save").dblclick()
    expect(page.locator("#history li")).to_have_count(1)
    expect(page.locator(".sentence.saved")).to_have_count(1)
    assert len(corrections()) == 1


def test_the_page_says_when_nothing_is_left(page):
    segment(page, "今天下雨。")
    page.locator("#suggested").click()
    expect(page.locator("#skip")).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.locator("#all-done")).to_be_visible()


def test_a_phone_shows_each_clause_whole_with_its_buttons(phone):
    segment(phone, REVIEWS)
    for _ in range(9):
        phone.locator("#skip").tap()
        assert is_in_full_view(phone.locator(".current .words, #save, #skip, #progress"))
    assert phone.evaluate("() => document.documentElement.scrollWidth") == 360


def test_the_changes_are_listed_and_one_click_corrects_a_wrong_one(page, corrections):
    other = "😀今天我们欢迎学生代表。"
    segment(page, f"{TEXT}\n{other}")
    point_at_gap(page, 2)
    page.keyboard.press("Enter")
    change = page.locator("#changes li")
    expect(change.locator(".row")).to_have_text("欢迎/学生→欢迎学生×2")
    expect(change.locator(".context")).to_have_text(other)
    change.get_by_role("button", name="Wrong").click()
    expect(change.locator(".row")).to_contain_text("×1")
    expect(words(page, 1)).to_contain_text(["欢迎", "学生"])
    assert (corrections()[1]["text"], corrections()[1]["spans"]) == (other, [[5, 7], [7, 9]])


def test_a_changes_sentence_opens_above_the_round(page):
    segment(page, REVIEWS)
    add_entries(page, "送餐")
    page.locator("#changes-tab").click()
    expect(page.locator("#changes li")).to_contain_text(["×24"])
    page.locator("#changes").get_by_role("button", name="Edit").click()
    expect(page.locator(".current .words")).to_have_text(REVIEWS.split()[0])
    expect(page.locator(".sentence")).to_have_count(11)


def test_a_text_that_is_too_long_for_suggestions_can_still_be_read(serve_app, visit):
    page = visit(serve_app(max_text_length=1500))
    segment(page, "\n".join([REVIEWS] * 6))
    expect(page.locator("#notice.error")).to_contain_text("more than the service takes")
    expect(page.locator(".sentence")).to_have_count(100)
