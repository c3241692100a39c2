from playwright.sync_api import expect

from tests.service.static.actions import TEXT, WORDS, add_entries, paste, segment, words


def test_the_dictionary_takes_words_splits_and_files(page):
    segment(page, TEXT)
    add_entries(page, "学生前来", "words")
    expect(words(page).nth(1)).to_have_text("学生前来")
    page.locator("#dictionary").get_by_role("button", name="Remove").click()
    expect(words(page)).to_have_text(WORDS)
    add_entries(page, "欢迎", "split")
    expect(words(page).first).to_have_text("欢")

    file = {"name": "words.txt", "mimeType": "text/plain", "buffer": "茅台".encode("gbk")}
    page.locator("#file").set_input_files(file)
    expect(page.locator("#notice.error")).to_contain_text("the encoding is ambiguous: line 1")
    page.locator("#encoding").select_option("GB18030")
    page.locator("#file").set_input_files(file)
    expect(page.locator("#dictionary li .cuts")).to_have_text(["欢迎", "茅台"])


def test_the_box_takes_several_words(page, entries):
    add_entries(page, '云杉堡、青石巷，New York, 1,000元,、 "你好,世界"，云杉堡、', "words")
    expect(page.locator("#notice")).to_contain_text("Added 5 words.")
    assert set(entries()["words"]) == {"云杉堡", "青石巷", "New York", "1,000元", "你好,世界"}
    expect(page.locator("#word")).to_have_value("")


def test_a_pasted_column_becomes_several_words(page):
    page.locator("#dictionary-tab").click()
    paste(page, "#word", "云杉堡\r\nNew York\t青石巷\r\n")
    expect(page.locator("#word")).to_have_value("云杉堡、New York、青石巷")
