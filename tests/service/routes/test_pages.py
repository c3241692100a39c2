import pytest


@pytest.mark.parametrize("path", ["/", "/docs", "/static/page.js"])
def test_pages_need_no_key_and_carry_a_strict_policy(make_client, path):
    response = make_client(api_keys="a-key-for-the-page-tests:read").get(path)
    policy = response.headers["Content-Security-Policy"]
    assert response.status_code == 200
    assert (
        policy.startswith("default-src 'none'")
        and "unsafe" not in policy
        and "frame-ancestors 'none'" in policy
    )


def test_an_unchanged_asset_is_not_sent_again(client):
    tag = client.get("/static/base.css").headers["ETag"]
    assert client.get("/static/base.css", headers={"If-None-Match": tag}).status_code == 304


@pytest.mark.parametrize("name", ["missing.js", "..%2Fapp.py", "../app.py", "index.html"])
def test_nothing_but_the_assets_is_served(client, name):
    assert client.get(f"/static/{name}").status_code == 404
