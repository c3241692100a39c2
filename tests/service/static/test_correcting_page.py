import json

import pytest
from playwright.sync_api import Error, expect

import segmenters
from tests.service.static.actions import DOUBTFUL, TEXT, WORDS, choose_namespace, point_at_gap, segment, words

MARKUP = "<img src=x onerror=alert(1)><b>粗体</b>&amp;"


def test_a_saved_correction_improves_the_rest_of_the_text_until_it_is_undone(page, corrections):
    other = "今天我们欢迎学生代表。"
    before = segmenters.load().cut(other)
    assert before[2:4] == ["欢迎", "学生"]
    segment(page, f"{TEXT}\n{other}")
    expect(words(page)).to_have_text(WORDS)
    point_at_gap(page, 2)
    expect(page.locator(".word.edited")).to_have_text(["欢迎学生"])
    page.get_by_role("button", name="Save sentence").last.dblclick()
    expect(page.locator("#notice")).to_contain_text("Saved. 1 sentence changed.")
    expect(page.locator(".sentence").nth(1).locator(".learned")).to_have_text(["欢迎学生"])
    assert [each["words"] for each in corrections()] == [["欢迎学生", *WORDS[2:]]]

    page.get_by_role("tab", name="History").click()
    page.locator("#history").get_by_role("button", name="Undo").click()
    expect(words(page, 1)).to_have_text(before)
    expect(page.locator("#history")).to_contain_text("No corrections yet.")


def test_the_keyboard_alone_cuts_joins_resets_and_saves(page, corrections):
    page.locator("#text").fill(f"你好。{TEXT}")
    page.keyboard.press("Control+Enter")
    expect(page.locator(".gap:focus")).to_have_count(1)
    for key in ("Space", "Escape", "ArrowDown", "Space", "ArrowRight", "Space"):
        page.keyboard.press(key)
    expect(page.locator(".word.edited")).to_have_text(["欢", "迎学生"])
    page.keyboard.press("Enter")
    expect(page.locator(".sentence.saved")).to_have_count(1)
    expect(page.locator(".current .gap:focus")).to_have_attribute("data-offset", "2")
    assert [each["words"][:2] for each in corrections()] == [["欢", "迎学生"]]


def test_only_the_edited_words_are_saved_at_their_true_offsets(page, corrections):
    segment(page, f"👨‍👩‍👧𠀀  {TEXT}")
    expect(page.locator(".gap")).to_have_count(len(TEXT) + 2)
    point_at_gap(page, 8 + 2 + 2 + 2)
    page.get_by_role("button", name="Only my edits").click()
    expect(page.locator("#history mark")).to_have_text(["欢迎学生"])
    assert [(each["words"], each["spans"]) for each in corrections()] == [(None, [[8, 12]])]


def test_an_uncertain_span_is_marked_and_offers_its_readings(page):
    segment(page, DOUBTFUL)
    expect(page.locator(".word.doubtful").first).to_be_visible()
    page.keyboard.press("n")
    reading = page.locator('#readings [aria-pressed="false"]').first
    shortcut, cuts = reading.locator("kbd").inner_text(), reading.locator(".cuts").text_content()
    page.keyboard.press(shortcut)
    expect(page.locator('#readings [aria-pressed="true"] .cuts')).to_have_text(cuts)
    assert cuts in "/".join(words(page).all_text_contents())


def test_the_queue_counts_a_text_once_and_takes_answers(page, server, namespace, corrections):
    def queue():
        return server.get("/uncertain", params={"namespace": namespace}).json()["uncertain"]

    segment(page, DOUBTFUL)
    first, *others = queue()
    page.locator("#queue-tab").click()
    entries = page.locator("#queue li")
    expect(entries).to_have_count(1 + len(others))
    entries.first.locator(".reading").nth(1).click()
    expect(page.locator("#notice")).to_contain_text("Saved.")
    [stored] = corrections()
    assert [stored["text"][start:end] for start, end in stored["spans"]] == first["alternatives"][1]["words"]
    assert sorted(queue(), key=str) == sorted(others, key=str) and others
    entries.first.get_by_role("button", name="Dismiss").click()
    expect(entries).to_have_count(len(others) - 1)


def test_a_queued_clause_is_saved_whole_without_any_text_on_the_page(page, server, namespace, corrections):
    server.post("/segment", json={"text": DOUBTFUL, "detail": True, "namespace": namespace})
    page.reload()
    page.locator("#queue-tab").click()
    clause = page.locator("#queue .context").first.text_content()
    page.get_by_role("button", name="Edit clause").first.click()
    expect(page.locator('#readings [aria-pressed="true"]')).to_have_count(1)
    page.keyboard.press("Enter")
    expect(page.locator(".sentence.saved")).to_have_count(1)
    assert ["".join(each["words"]) for each in corrections()] == [clause]
    expect(page.locator("#text")).to_have_value("")


def test_a_long_history_comes_in_pages_and_exports_whole(page, server, namespace):
    sent = [{"words": ["第", str(number), "句"]} for number in range(35)]
    server.post("/feedback", json={"corrections": sent, "namespace": f"{namespace}-long"})
    choose_namespace(page, f"{namespace}-long")
    page.get_by_role("tab", name="History").click()
    page.locator("#history").get_by_role("button", name="Show more").click()
    expect(page.locator("#history .cuts")).to_have_text([f"第/{number}/句" for number in range(34, -1, -1)])
    with page.expect_download() as download:
        page.get_by_role("button", name="Export").click()
    assert list(map(json.loads, download.value.path().read_bytes().splitlines())) == sent


def test_a_double_click_undoes_only_one_correction(page, server, namespace):
    sent = [{"words": [word, "好"]} for word in "甲乙丙"]
    server.post("/feedback", json={"corrections": sent, "namespace": f"{namespace}-three"})
    choose_namespace(page, f"{namespace}-three")
    page.get_by_role("tab", name="History").click()
    page.locator("#history").get_by_role("button", name="Undo").first.click()
    expect(page.locator("#history .cuts")).to_have_text(["乙/好", "甲/好"])
    page.mouse.down(click_count=2)
    page.mouse.up(click_count=2)
    page.locator("#history").get_by_role("button", name="Undo").last.click()
    expect(page.locator("#history .cuts")).to_have_text(["乙/好"])


def test_a_long_text_comes_in_pages_and_loses_nothing(page):
    text = "好。" * 101 + "学生前来参观🎉" * 80
    segment(page, text)
    page.get_by_role("button", name="Whole text").click()
    page.locator("#more-sentences").click()
    expect(page.locator("#more-sentences")).to_be_hidden()
    assert "".join(page.locator(".words").all_text_contents()) == text


def test_the_chosen_model_cuts_the_text_and_survives_a_reload(page):
    expected = segmenters.load("md").cut(DOUBTFUL)
    assert expected != segmenters.load("crf").cut(DOUBTFUL)
    segment(page, DOUBTFUL)
    page.locator("#model").select_option("md")
    expect(words(page)).to_have_text(expected)
    page.reload()
    expect(words(page)).to_have_text(expected)


def test_markup_stays_text_everywhere(page):
    segment(page, MARKUP)
    page.keyboard.press("Enter")
    expect(page.locator(".sentence.saved .words")).to_have_text(MARKUP)
    page.get_by_role("tab", name="Dictionary").click()
    page.locator("#word").fill(MARKUP)
    page.keyboard.press("Enter")
    expect(page.locator("#notice")).to_contain_text(MARKUP)
    expect(page.locator("#dictionary li .cuts")).to_have_text([MARKUP])
    expect(page.locator("#history .cuts")).to_contain_text("onerror")
    expect(page.locator("main img, #notice img")).to_have_count(0)
    with pytest.raises(Error, match="TrustedHTML"):
        page.evaluate("() => { document.body.innerHTML = '<b>markup</b>' }")


def test_edits_outlast_a_save_that_fails(page, corrections):
    segment(page, TEXT)
    point_at_gap(page, 2)
    page.context.set_offline(True)
    page.keyboard.press("Enter")
    expect(page.locator("#notice.error")).to_contain_text("did not answer")
    page.context.set_offline(False)
    page.keyboard.press("Enter")
    expect(page.locator(".sentence.saved")).to_have_count(1)
    assert [each["words"][0] for each in corrections()] == ["欢迎学生"]


def test_a_service_with_keys_asks_for_one_and_does_not_keep_it(serve_app, visit):
    key = "a-key-for-the-page-tests"
    page = visit(serve_app(api_keys=f"{key}:write"))
    expect(page.locator("#notice")).to_contain_text("needs an API key")
    page.get_by_label("API key").fill(key)
    segment(page, TEXT)
    page.keyboard.press("Enter")
    expect(page.locator(".sentence.saved")).to_have_count(1)
    assert key not in json.dumps(page.context.storage_state())
