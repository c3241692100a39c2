import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from service.budget import Budget
from service.context import EXTENSION
from tests.support.valkey import wait_for

SENTENCE = "我们今天学习中文。"


def admitted(budget, lengths):
    """Starts a request of each length in turn, and gives those that are let in while none has ended."""
    inside, end = [], threading.Event()

    def request(length):
        with budget.room_for(["好" * length]):
            inside.append(length)
            end.wait()

    with ThreadPoolExecutor(len(lengths)) as pool:
        for count, length in enumerate(lengths, 1):
            pool.submit(request, length)
            wait_for(lambda count=count: len(inside) + waiting(budget) == count)
        at_once = inside.copy()
        end.set()
    assert sorted(inside) == sorted(lengths)
    return at_once


def waiting(budget):
    return sum(len(lane._waiting) for lane in (budget._short, budget._long, budget._books) if lane)


@pytest.mark.parametrize(
    ("length", "at_once"), [(9_000, 11), (20_000, 4), (50_000, 2), (50_001, 2), (10**6, 2)]
)
def test_the_characters_in_flight_are_bounded_at_every_length(length, at_once):
    assert len(admitted(Budget(100_000), [length] * 12)) == at_once


@pytest.mark.parametrize(
    ("lengths", "at_once"),
    [([20_000, 20_000, 400, 20], [20_000, 400, 20]), ([9_000, 9_000, 9_000], [9_000, 9_000])],
)
def test_a_worker_holds_no_more_of_books_than_one_request_may_have(make_app, lengths, at_once):
    context = make_app(max_characters_in_flight=1000, max_text_length=20_000).extensions[EXTENSION]
    assert admitted(context.budget, lengths) == at_once
    assert context.lookup_budget._books is context.budget._books


def test_a_sentence_goes_past_long_requests_and_a_long_one_keeps_its_place():
    assert admitted(Budget(1000), [400, 400, 400, 150, 20]) == [400, 400, 20]


def test_a_request_that_fails_gives_its_room_back():
    budget = Budget(1000)
    with pytest.raises(KeyError), budget.room_for(["好" * 900]):
        raise KeyError
    assert admitted(budget, [900, 900]) == [900, 900]


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("/segment", {"text": SENTENCE * 30, "detail": True}),
        ("/keywords", {"text": SENTENCE * 30}),
        ("/discover", {"text": SENTENCE * 30}),
        ("/feedback", {"words": ["好"] * 200, "dry_run": True}),
        ("/models/crf/evaluate", {"corpus": "我们 今天 学习\n" * 30}),
    ],
)
def test_each_route_that_cuts_text_waits_for_room(make_app, path, body):
    app = make_app(max_characters_in_flight=1000)
    budget = app.extensions[EXTENSION].budget
    with ThreadPoolExecutor(1) as pool:
        with budget.room_for(["好" * 500]), budget.room_for(["好" * 500]):
            answer = pool.submit(app.test_client().post, path, json=body)
            wait_for(lambda: waiting(budget) or answer.done())
            assert not answer.done()
        assert answer.result().status_code == 200


def test_dry_runs_take_turns_to_copy_what_was_learned(make_app):
    app = make_app()
    previews = app.extensions[EXTENSION].previews
    with ThreadPoolExecutor(1) as pool:
        with previews.room(1 << 30):
            answer = pool.submit(app.test_client().post, "/feedback", json={"words": ["好"], "dry_run": True})
            wait_for(lambda: previews._waiting or answer.done())
            assert not answer.done()
        assert answer.result().status_code == 200


@pytest.mark.parametrize("path", ["/dictionary/export", "/feedback/export", "/namespaces/default/pipeline"])
def test_downloads_take_turns_and_hold_up_no_text(make_app, path):
    app = make_app(max_characters_in_flight=1000)
    downloads = app.extensions[EXTENSION].downloads
    with ThreadPoolExecutor(1) as pool:
        with downloads.most_room(), downloads.most_room():
            answer = pool.submit(app.test_client().get, path)
            wait_for(lambda: waiting(downloads) or answer.done())
            assert not answer.done()
            assert app.test_client().post("/segment", json={"text": SENTENCE * 100}).status_code == 200
        assert answer.result().status_code == 200
