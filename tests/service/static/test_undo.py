from playwright.sync_api import expect

from tests.service.static.actions import TEXT, WORDS, paste, point_at_gap, segment, words


def test_ctrl_z_takes_back_clicks_in_turn_and_leaves_the_text(page):
    paste(page, "#text", TEXT * 2)
    point_at_gap(page, 2)
    point_at_gap(page, 1, row=1)
    page.keyboard.press("Control+z")
    expect(words(page, 1)).to_have_text(WORDS)
    expect(page.locator(".word.edited")).to_have_text(["欢迎学生"])
    for _ in range(3):
        page.keyboard.press("Control+z")
    expect(words(page)).to_have_text(WORDS)
    expect(page.locator("#text")).to_have_value(TEXT * 2)
    page.keyboard.press("Control+Shift+z")
    page.keyboard.press("Escape")
    page.locator("#undo").click()
    expect(page.locator(".word.edited")).to_have_text(["欢迎学生"])


def test_only_undoing_in_the_text_box_changes_the_text(page):
    paste(page, "#text", TEXT)
    page.locator("#dictionary-tab").click()
    page.locator("#word").press("Control+z")
    expect(page.locator("#text")).to_have_value(TEXT)
    page.locator("#text").press("Control+z")
    expect(page.locator("#text")).to_have_value("")


def test_ctrl_z_takes_back_a_save_and_keeps_its_edits(page, corrections):
    segment(page, TEXT)
    point_at_gap(page, 2)
    page.keyboard.press("Enter")
    expect(page.locator(".sentence.saved")).to_have_count(1)
    page.keyboard.press("Control+z")
    expect(page.locator(".word.edited")).to_have_text(["欢迎学生"])
    assert corrections() == []
    page.keyboard.press("Control+z")
    expect(words(page)).to_have_text(WORDS)


def test_a_new_text_puts_earlier_saves_out_of_reach(page):
    segment(page, TEXT)
    page.keyboard.press("Enter")
    expect(page.locator("#undo")).to_be_enabled()
    segment(page, "今天下雨。")
    expect(page.locator("#undo")).to_be_disabled()
