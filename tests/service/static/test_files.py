"""Opening a file, and taking the whole text away cut."""

import pytest
from playwright.sync_api import expect

import qiefen
from tests.service.static.actions import TEXT, WORDS, add_entries, downloaded, open_file, segment

LINES = ["这家店的味道很好，服务也周到。", "", "我們今天下午去圖書館看書。", "iPhone 15 很贵。真的很贵！"]


@pytest.mark.parametrize(("encoding", "line"), [("utf-8-sig", 0), ("utf-16", 0), ("gbk", 0), ("big5", 2)])
def test_a_file_is_read_in_its_own_encoding(page, encoding, line):
    open_file(page, "reviews.txt", LINES[line].encode(encoding))
    expect(page.locator(".words")).to_have_text([LINES[line]])
    expect(page.locator("#source")).to_contain_text("reviews.txt")


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_a_dropped_table_gives_its_chinese_column(page, separator):
    table = 'id|评论|分\r\n1|"好吃,""真的""\n好吃"|好\r\n2||差\r\n3|送餐很快|好\r\n'.replace("|", separator)
    page.evaluate(
        """table => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([table], "reviews.csv"));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }""",
        table,
    )
    expect(page.locator(".words")).to_have_text(["评论", '好吃,"真的" 好吃', "送餐很快"])
    expect(page.locator("#notice")).to_contain_text("column 2")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [("a.xlsx", b"PK", "as text"), ("a.txt", b"\x89PNG\0\0\xff" * 9, "as text"), ("a.txt", b" ", "no text")],
)
def test_a_file_that_is_no_text_is_refused_and_the_text_stays(page, name, content, message):
    segment(page, TEXT)
    open_file(page, name, content)
    expect(page.locator("#notice.error")).to_contain_text(message)
    expect(page.locator(".word")).to_have_text(WORDS)


def test_download_and_copy_take_every_line_as_it_is_now_cut(page):
    lines = LINES * 400
    open_file(page, "reviews.txt", "\r\n".join(lines).encode())
    add_entries(page, "味道很好", "words")
    pipeline = qiefen.Pipeline(words=["味道很好"])
    expected = "\n".join(map(" ".join, pipeline.cut_many(lines, drop=["space"])))
    assert downloaded(page, "#download") == ("reviews.words.txt", f"{expected}\n")
    page.locator("#copy").click()
    expect(page.locator("#notice")).to_contain_text("Copied 1,600 sentences")
    assert page.evaluate("() => navigator.clipboard.readText()") == expected
