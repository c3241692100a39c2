import dataclasses
import pickle

import pytest

import segmenters
from segmenters.errors import InputError, UnknownModelError
from segmenters.registry import SHIPPED, SHIPPED_DIR, default_model, load_shipped, shipped_card, shipped_name
from segmenters.training import Sentence, TrainingData, parse_options, train


def own_model():
    return train("hmm", TrainingData([Sentence(["我们", "喜欢", "北京"])]))


@pytest.mark.parametrize(("value", "name"), [("", "crf"), ("hmm", "hmm"), (" md\r", "md")])
def test_the_environment_sets_the_default_model(monkeypatch, value, name):
    monkeypatch.setenv("QIEFEN_MODEL", value)
    assert default_model() == name
    assert segmenters.load() is segmenters.load(name)


def test_a_wrong_default_names_the_variable_and_spares_other_models(monkeypatch):
    monkeypatch.setenv("QIEFEN_MODEL", "genral")
    with pytest.raises(UnknownModelError, match=r"QIEFEN_MODEL is 'genral'.*crf, general"):
        segmenters.load()
    assert segmenters.load("hmm").method == "hmm"


def test_only_the_shipped_model_itself_has_a_shipped_name(tmp_path):
    segmenters.load("hmm").save(tmp_path / "copy.qfm")
    assert shipped_name(segmenters.load(tmp_path / "copy.qfm")) == "hmm"
    own = own_model()
    assert shipped_name(own) is None
    own.data = dataclasses.replace(own.data, card={"name": "hmm"})
    assert shipped_name(own) is None


def test_a_model_file_named_general_still_opens(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    own_model().save("general")
    assert segmenters.load("general").fingerprint == own_model().fingerprint


def test_a_shipped_name_is_never_a_path():
    with pytest.raises(UnknownModelError, match="no shipped model"):
        load_shipped("../models/hmm")


@pytest.mark.parametrize(("method", "name"), [("crf", "epochs"), ("md", "bonus")])
def test_an_option_out_of_range_is_refused_before_training(method, name):
    with pytest.raises(InputError, match=f"'{name}' must be from"):
        parse_options(method, {name: 5000})


def test_an_unknown_name_lists_the_models():
    with pytest.raises(UnknownModelError, match="crf, general, hmm"):
        segmenters.load("cfr")


def test_shipped_models_match_their_cards_and_fit_the_package():
    sizes = {name: (SHIPPED_DIR / f"{name}.qfm").stat().st_size for name in SHIPPED}
    assert sizes == {name: shipped_card(name)["size_bytes"] for name in SHIPPED}
    assert max(sizes.values()) <= 25e6
    assert sum(sizes.values()) <= 70e6
    for name in SHIPPED:
        card = segmenters.load(name).card
        assert card["choose_when"]
        assert card["training"]["options"]
        assert all(source["terms"] for source in card["sources"])


def test_a_shipped_model_pickles_as_its_name():
    assert pickle.loads(pickle.dumps(segmenters.load("general"))) is segmenters.load("general")
