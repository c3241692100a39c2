from playwright.sync_api import expect

from tests.service.static.actions import downloaded, segment

NEWS = "😀王小明昨天去了北京。\n中国人民银行在北京发布了报告。"


def test_the_names_of_the_text_are_counted_and_exported_by_kind(page):
    segment(page, NEWS)
    page.locator("#names-tab").click()
    expect(page.locator("#names mark")).to_have_text(["北京", "王小明", "中国人民银行"])
    page.locator("#name-kind").select_option("place")
    expect(page.locator("#names li")).to_contain_text(["place ×2"])
    assert downloaded(page, "#export-names") == ("names.csv", '\ufeffname,kind,count\n"北京",place,2\n')


def test_coarse_words_are_for_the_download_and_the_rows_keep_theirs(page):
    segment(page, NEWS)
    page.locator("#mode").select_option("coarse")
    assert "\n中国人民银行 在 " in downloaded(page, "#download")[1]
    expect(page.locator(".sentence").nth(1).locator(".word").first).to_have_text("中国")
