"""Each engine's own rules: what is sent, how pages follow, and what counts as an error."""

from base64 import b64decode
from urllib.parse import quote

import pytest

from segmenters.lookup import Snippet
from service.engines.fetcher import MOST_PAGES
from tests.support.engine import Answer, wiki_page

WORD = "奥司他韦"


def hits(*fragments, **others):
    return Answer({"hits": {"hits": [{"highlight": {"body": each}} for each in fragments]}, **others})


def results(*contents, unresponsive=()):
    found = [{"url": "http://example.test/", "title": "", "content": each} for each in contents]
    return Answer({"results": found, "unresponsive_engines": list(unresponsive)})


@pytest.mark.parametrize("kind", ["elasticsearch", "opensearch"])
def test_elasticsearch_gets_the_query_as_text_in_a_match(engine, make_lookup, kind):
    engine.always(hits())
    query = '"药" AND body:* \\'
    lookup = make_lookup(kind, search_url=f"{engine.url}/books/?routing=a", search_field="body")
    assert lookup.snippets([query]) == ({query: []}, None)
    [call] = engine.calls
    assert call.path == "/books/_search?routing=a"
    assert call.headers["Content-Type"] == "application/json"
    matches = [clause["multi_match"] for clause in call.json["query"]["bool"]["should"]]
    assert [(match["query"], match["fields"]) for match in matches] == [(query, ["body"])] * 2
    assert call.json["size"] == 100


def test_elasticsearch_fragments_become_plain_text_with_the_best_of_each_document_first(engine, make_lookup):
    engine.always(
        hits(["&lt;b&gt;😀<em>奥司</em><em>他韦</em>", "其二"], ["服<em>奥</em><em>司</em>及<em>韦</em>"])
    )
    assert make_lookup("elasticsearch").snippets([WORD]).snippets[WORD] == [
        Snippet("<b>😀奥司他韦", ((4, 6), (6, 8))),
        Snippet("服奥司及韦", ((1, 3), (4, 5))),
        Snippet("其二"),
    ]


@pytest.mark.parametrize(
    ("kind", "answer", "words"),
    [
        ("elasticsearch", hits(["甲"], timed_out=True), "timed out"),
        ("opensearch", hits(["甲"], _shards={"failed": 1}), "OpenSearch had shards that failed"),
        (
            "elasticsearch",
            Answer({"error": {"type": "index_not_found_exception", "reason": WORD}}, 404),
            "404: index_not_found_exception",
        ),
        ("elasticsearch", Answer(b"Unauthorized", 401), "QIEFEN_SEARCH_AUTHORIZATION"),
        ("searxng", Answer(b"<h1>Forbidden</h1>", 403), "add `json` to `search.formats`"),
        ("searxng", Answer(b"Too Many Requests", 429), "limiter"),
        ("searxng", results(unresponsive=[["bing", "timeout"]]), "did not respond"),
        ("mediawiki", Answer({"error": {"code": "readapidenied", "info": WORD}}), "readapidenied"),
        ("mediawiki", Answer({"error": {"code": WORD}}), "an unknown error"),
        ("mediawiki", Answer(b"Please set a user-agent", 403), "QIEFEN_SEARCH_CONTACT"),
    ],
)
def test_an_error_names_its_cause_without_the_query_and_is_not_cached(
    engine, make_lookup, valkey, kind, answer, words
):
    engine.always(answer)
    found, fault = make_lookup(kind).snippets([WORD])
    assert found == {}
    assert words in fault and WORD not in fault
    assert not valkey.client.keys("*snippets")


@pytest.mark.parametrize(
    ("kind", "parameter", "empty"), [("searxng", "q", results()), ("mediawiki", "srsearch", wiki_page())]
)
def test_operators_never_reach_an_engine_that_cannot_escape_them(engine, make_lookup, kind, parameter, empty):
    engine.always(empty)
    queries = ['!!g :en <3 -"药*" OR insource:/x/&a=\0', "!!"]
    assert make_lookup(kind).snippets(queries) == ({query: [] for query in queries}, None)
    assert [call.form[parameter] for call in engine.calls] == ["g en 3 药 or insource x a"]


def test_searxng_is_paged_until_a_page_is_empty(engine, make_lookup):
    pages = [results("甲", "1 <a> 2", unresponsive=[["bing", "timeout"]]), results("甲", "乙"), results()]
    engine.respond = lambda call: pages[int(call.form["pageno"]) - 1]
    found, fault = make_lookup("searxng").snippets([WORD])
    assert (found[WORD], fault) == ([Snippet("甲"), Snippet("1 <a> 2"), Snippet("乙")], None)
    assert [(call.path, call.form["format"]) for call in engine.calls] == [("/search", "json")] * 3


@pytest.mark.parametrize(
    ("page_size", "repeats", "calls", "snippets"),
    [(40, False, 3, 100), (2, False, MOST_PAGES, 2 * MOST_PAGES), (2, True, 2, 2)],
)
def test_endless_pages_come_to_an_end(engine, make_lookup, page_size, repeats, calls, snippets):
    engine.respond = lambda call: results(
        *(f"{repeats or call.form['pageno']}页{n}" for n in range(page_size))
    )
    assert len(make_lookup("searxng").snippets([WORD]).snippets[WORD]) == snippets
    assert len(engine.calls) == calls


def test_mediawiki_is_continued_with_the_parameters_that_it_gives(engine, make_lookup):
    # CirrusSearch writes double quotes, and the search built into MediaWiki single ones.
    first = wiki_page(
        '服<span class="searchmatch">奥司</span>', **{"continue": {"sroffset": 1, "continue": "-||"}}
    )
    second = wiki_page("1 &lt; 2<span class='searchmatch'>他韦</span>")
    engine.respond = lambda call: second if "sroffset" in call.form else first
    found, _ = make_lookup(search_url=f"{engine.url}/w/api.php").snippets([WORD])
    assert found[WORD] == [Snippet("服奥司", ((1, 3),)), Snippet("1 < 2他韦", ((5, 7),))]
    assert [call.path for call in engine.calls] == ["/w/api.php"] * 2
    assert engine.calls[1].form == engine.calls[0].form | {"sroffset": "1", "continue": "-||"}
    assert engine.calls[0].form["srwhat"] == "text"


def test_a_huge_snippet_is_cut_with_its_highlights_inside_it(engine, make_lookup):
    engine.always(wiki_page('长<span class="searchmatch">句子</span>' * 5000))
    [snippet] = make_lookup().snippets([WORD]).snippets[WORD]
    assert len(snippet.text) == 500
    assert snippet.highlights[-1] == (499, 500)


def test_calls_say_who_makes_them_and_carry_the_operators_credentials(engine, make_lookup):
    make_lookup(search_contact="ops@example.test", search_authorization="ApiKey abc").snippets(["甲"])
    make_lookup(search_url=engine.url.replace("//", "//user:p%40ss@")).snippets(["乙"])
    first, second = (call.headers for call in engine.calls)
    assert first["User-Agent"].startswith("Qiefen")
    assert "(ops@example.test) python-requests/" in first["User-Agent"]
    assert (first["Authorization"], second["Authorization"]) == ("ApiKey abc", "Basic dXNlcjpwQHNz")


def test_a_password_may_be_chinese(engine, make_lookup):
    for login in ("用户:密码", quote("用户:密码", safe=":"), "user:pä"):
        lookup = make_lookup(search_url=engine.url.replace("//", f"//{login}@"), lookup_timeout=5)
        assert lookup.snippets(["甲"]).fault is None
    sent = [b64decode(call.headers["Authorization"].removeprefix("Basic ")) for call in engine.calls]
    assert sent == ["用户:密码".encode(), "用户:密码".encode(), "user:pä".encode("latin-1")]


def test_a_netrc_file_serves_only_where_the_settings_give_no_login(
    engine, make_lookup, tmp_path, monkeypatch
):
    (tmp_path / "netrc").write_text("default login other password word")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    make_lookup(search_authorization="ApiKey abc").snippets(["甲"])
    make_lookup(search_url=engine.url.replace("//", "//user:p%40ss@")).snippets(["乙"])
    make_lookup().snippets(["丙"])
    sent = [call.headers["Authorization"] for call in engine.calls]
    assert sent == ["ApiKey abc", "Basic dXNlcjpwQHNz", "Basic b3RoZXI6d29yZA=="]


def test_searxng_is_told_not_to_wait_for_a_slow_engine_until_our_deadline(engine, make_lookup):
    def with_a_slow_engine(call):
        is_in_time = float(call.form.get("timeout_limit", "inf")) < 60 / 2
        return results("甲", unresponsive=[["bing", "timeout"]]) if is_in_time else Answer(status=504)

    engine.respond = with_a_slow_engine
    assert make_lookup("searxng", lookup_timeout=60).snippets([WORD]) == ({WORD: [Snippet("甲")]}, None)


def test_a_lagging_wiki_can_ask_for_a_rest(engine, make_lookup):
    lagged = Answer({"error": {"code": "maxlag", "lag": 7}}, headers={"Retry-After": "5"})
    engine.respond = lambda call: lagged if int(call.form.get("maxlag", 99)) < 7 else wiki_page("甲")
    assert make_lookup().snippets([WORD]) == ({}, "MediaWiki answered maxlag")


def highlighter(option, longest_field, limit=1_000_000):
    """A server that knows the highlight option by the name `option`, and whose index allows `limit`."""

    def refusal(kind, reason):
        return Answer({"error": {"type": kind, "reason": reason}}, 400)

    def respond(call):
        offsets = {name: value for name, value in call.json["highlight"].items() if name.startswith("max_")}
        if unknown := offsets.keys() - {option}:
            return refusal("x_content_parse_exception", f"[highlight] unknown field [{unknown.pop()}]")
        if option == "max_analyzer_offset" and offsets.get(option, 0) > limit:
            failure = {"reason": {"reason": f"max_analyzer_offset has exceeded [{limit}]"}}
            return hits(_shards={"failed": 1, "failures": [failure]})
        if min(longest_field, offsets.get(option, longest_field)) > limit:
            return refusal(
                "search_phase_execution_exception", "exceeds [index.highlight.max_analyzed_offset]"
            )
        return hits(["甲"])

    return respond


@pytest.mark.parametrize(
    ("kind", "server", "further_calls"),
    [
        ("elasticsearch", highlighter("max_analyzed_offset", 2_000_000), 0),
        ("opensearch", highlighter("max_analyzer_offset", 2_000_000), 0),
        ("elasticsearch", highlighter("max_analyzer_offset", 2_000_000), 1),
        ("elasticsearch", highlighter(None, 500), 2),
        ("opensearch", highlighter("max_analyzer_offset", 500, limit=10_000), 2),
    ],
    ids=["elasticsearch", "opensearch", "the other kind", "too old for the option", "a lower limit"],
)
def test_a_long_field_is_highlighted_with_the_option_that_the_server_knows(
    engine, make_lookup, kind, server, further_calls
):
    engine.respond = server
    lookup = make_lookup(kind)
    for query in "乙丙":
        assert lookup.snippets([query]) == ({query: [Snippet("甲")]}, None)
    assert len(engine.calls) == 2 + further_calls
