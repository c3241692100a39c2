import pytest
from playwright.sync_api import expect

from tests.service.static.actions import TEXT, add_entries, choose_namespace, is_in_full_view


@pytest.mark.parametrize("device", ["desktop", "phone"])
def test_an_error_is_in_the_chosen_language_and_covers_no_field(visit, server, device):
    message = {"desktop": "A namespace is named with", "phone": "命名空间只能包含"}[device]
    page = visit(server, device=device)
    choose_namespace(page, "我的店")
    expect(page.locator("#notice.error")).to_contain_text(message)
    expect(page.locator("#namespace")).to_have_attribute("aria-invalid", "true")
    assert is_in_full_view(page.locator("#settings input, #settings select, #text, #notice"))
    choose_namespace(page, "shop")
    expect(page.locator("#notice.error, [aria-invalid]")).to_have_count(0)


def test_a_bad_entry_is_named_below_the_box_and_nothing_is_lost(phone, entries):
    error = phone.locator("#dictionary #notice.error")
    add_entries(phone, "今天天气、好", "split")
    expect(error).to_contain_text("“好”只有一个字")
    assert is_in_full_view(phone.locator("#word, #entry button, #notice"))
    typed = f"云杉堡、{'长' * 1000}"
    add_entries(phone, typed)
    expect(error).to_contain_text("长长…”不能作为词条")
    expect(phone.locator("#word")).to_have_value(typed)
    file = {"name": "words.txt", "mimeType": "text/plain", "buffer": "云杉堡 3\n青石巷 -5\n".encode()}
    phone.locator("#file").set_input_files(file)
    expect(error).to_contain_text("文件第 2 行")
    assert entries()["total"] == 0


def test_an_unknown_error_is_in_the_chosen_language_with_its_detail_at_hand(phone):
    def fail(**answer):
        phone.route("**/segment?*", lambda route: route.fulfill(**answer), times=1)
        phone.locator("#source .primary").click()

    phone.locator("#text").fill(TEXT)
    fail(status=502, body="<h1>Bad Gateway</h1>")
    expect(phone.locator("#notice.error")).to_contain_text("服务出错（HTTP 502）")
    fail(status=409, json={"code": "from_a_later_version", "detail": "the cause"})
    expect(phone.locator("#notice.error")).to_contain_text("服务拒绝了此请求（HTTP 409）")
    expect(phone.get_by_text("the cause")).to_be_hidden()
    phone.get_by_text("详细原因").click()
    expect(phone.get_by_text("the cause")).to_be_visible()
