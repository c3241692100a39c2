"""What a user does on the correcting page."""

from playwright.sync_api import expect

import segmenters

TEXT = "欢迎学生前来参观。"
WORDS = segmenters.load().cut(TEXT)
DOUBTFUL = "张小凡御剑飞向青云门，碧瑶祭起合欢铃，带货火了，不能全信，杨枝甘露不踩雷，田灵儿俏脸微红。"


def choose_namespace(page, namespace):
    page.locator("#namespace").fill(namespace)
    page.keyboard.press("Enter")


def segment(page, text):
    page.locator("#text").fill(text)
    page.locator("#source .primary").click()
    expect(page.locator(".gap:focus")).to_have_count(1)


def words(page, row=0):
    return page.locator(".sentence").nth(row).locator(".word")


def point_at_gap(page, offset, row=0, tap=False):
    """A little beside the gap, as people do."""
    gap = page.locator(".sentence").nth(row).locator(f'[data-offset="{offset}"]')
    box = gap.evaluate("gap => (gap.scrollIntoView({block: 'center'}), gap.getBoundingClientRect().toJSON())")
    (page.touchscreen.tap if tap else page.mouse.click)(
        box["x"] + box["width"] / 2 + 3, box["y"] + box["height"] / 2
    )


def add_entries(page, typed, kind=None):
    page.locator("#dictionary-tab").click()
    page.locator("#word").fill(typed)
    if kind:
        page.locator(f'#entry [value="{kind}"]').click()
    else:
        page.keyboard.press("Enter")


def paste(page, field, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.locator(field).press("Control+v")


def is_in_full_view(locator):
    """Whether its middle and the middles of its edges are on the screen, with nothing over them."""
    return locator.evaluate_all(
        """nodes => nodes.length > 0 && nodes.every(node => {
            const { left, right, top, bottom } = node.getBoundingClientRect();
            const [x, y] = [(left + right) / 2, (top + bottom) / 2];
            const points = [[x, y], [left + 2, y], [right - 2, y], [x, top + 2], [x, bottom - 2]];
            return points.every(point => node.contains(document.elementFromPoint(...point)));
        })"""
    )


def open_file(page, name, content):
    page.locator("#text-file").set_input_files({"name": name, "mimeType": "text/plain", "buffer": content})


def downloaded(page, button):
    with page.expect_download() as download:
        page.locator(button).click()
    return download.value.suggested_filename, download.value.path().read_text("utf-8")
