import pytest

from segmenters.errors import InputError, ModelFileError
from service.settings import load_settings

REMOTE = {"search_engine": "mediawiki", "search_url": "http://127.0.0.1/api.php"}


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"search_engine": "searxng"}, "set both"),
        ({"search_url": "http://127.0.0.1"}, "set both"),
        (REMOTE | {"search_index": "index"}, "not both"),
        (REMOTE | {"search_engine": "google"}, "QIEFEN_SEARCH_ENGINE"),
        (REMOTE | {"search_url": "user:secret@127.0.0.1:9200"}, "http:// or https://"),
        (REMOTE | {"search_url": "http://user:secret@127.0.0.1:port"}, "http:// or https://"),
        (REMOTE | {"search_url": "https://zh.wikipedia.org/w/api.php"}, "QIEFEN_SEARCH_CONTACT"),
        (REMOTE | {"search_authorization": "secret\r\nHost: x"}, "printable ASCII"),
        (REMOTE | {"search_contact": "运维"}, "printable ASCII"),
    ],
)
def test_settings_that_name_no_usable_engine_are_refused_without_showing_secrets(settings, words):
    with pytest.raises(InputError, match=words) as refusal:
        load_settings(**settings)
    assert "secret" not in str(refusal.value)


def test_a_missing_index_is_refused_at_start(make_app, tmp_path):
    with pytest.raises(ModelFileError, match="no-index"):
        make_app(search_index=tmp_path / "no-index")
