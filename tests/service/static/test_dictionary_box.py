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


def test_the_box_adds_hints_first_and_warns_of_a_word_that_is_forced(page, entries):
    segment(page, "这是最完美的结局。")
    add_entries(page, "美的", "words")
    expect(page.locator("#dictionary .warning")).to_contain_text("完美")
    assert "完美" not in words(page).all_text_contents()
    page.get_by_role("button", name="Use hints instead").click()
    expect(words(page).filter(has_text="完美")).to_have_count(1)
    add_entries(page, "云杉堡")
    expect(page.locator("#dictionary li small")).to_have_text(["hint", "hint"])
    assert (entries()["hints"], entries()["words"]) == (["云杉堡", "美的"], [])


def test_an_export_comes_back_whole_after_a_removal_is_undone(page, server, namespace, entries):
    sent = {"hints": [{"word": "云杉堡", "tag": "ns"}], "words": ["C++"], "split": ["今天天气"]}
    server.post("/dictionary", json=sent | {"namespace": namespace})
    before = entries() | {"revision": None}
    page.reload()
    page.locator("#dictionary-tab").click()
    page.locator("#dictionary li", has_text="云杉堡").get_by_role("button").click()
    page.locator("#notice").get_by_role("button", name="Undo").click()
    expect(page.locator("#dictionary li", has_text="云杉堡")).to_contain_text("ns · hint")
    with page.expect_download() as download:
        page.locator("#export-words").click()
    server.delete(f"/namespaces/{namespace}")
    page.locator("#file").set_input_files(download.value.path())
    expect(page.locator("#notice")).to_contain_text("Imported 3 entries.")
    assert entries() | {"revision": None} == before
