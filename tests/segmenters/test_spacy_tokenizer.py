import pickle

import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example

import segmenters
from qiefen import Pipeline

TEXT = "欢迎各校学生前来参观"


def pipeline(**options):
    """Only the entry point tells spaCy of the tokenizer: this module does not import it."""
    return spacy.blank("zh", config={"nlp": {"tokenizer": {"@tokenizers": "qiefen.Tokenizer.v1", **options}}})


def words(doc):
    return [token.text for token in doc]


def test_spacy_gets_the_words_of_the_chosen_model():
    assert words(pipeline()(TEXT)) == segmenters.load("crf").cut(TEXT)
    assert words(pipeline(model="md")(TEXT)) == segmenters.load("md").cut(TEXT)


@pytest.mark.parametrize("text", ["", " ", " 你好 world  再见\n\n🎉 ", "a \tb\u3000c\r\n"])
def test_a_doc_keeps_its_text_and_offsets(text):
    doc = pipeline()(text)
    assert doc.text == text
    assert [text[token.idx : token.idx + len(token)] for token in doc] == words(doc)


def test_one_space_after_a_word_is_no_token():
    assert [(token.text, token.whitespace_) for token in pipeline()("hello  world ok")] == [
        ("hello", " "),
        (" ", ""),
        ("world", " "),
        ("ok", ""),
    ]


def test_later_components_work_on_the_words():
    nlp = pipeline()
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "PERSON", "pattern": "学生"}])
    assert [[entity.text for entity in doc.ents] for doc in nlp.pipe([TEXT, "你好"])] == [["学生"], []]


def test_a_copied_pipeline_keeps_its_dictionary_without_the_file(tmp_path):
    dictionary = tmp_path / "words.txt"
    dictionary.write_bytes("各校学生 3 n\n参观 0\n".encode("gbk"))
    nlp = pipeline(dictionary=str(dictionary))
    nlp.to_disk(tmp_path / "saved")
    dictionary.unlink()
    copies = [
        spacy.load(tmp_path / "saved"),
        pickle.loads(pickle.dumps(nlp)),
        pipeline().from_bytes(nlp.to_bytes()),
    ]
    for each in (nlp, *copies):
        assert words(each(TEXT)) == ["欢迎", "各校学生", "前来", "参", "观"]


def test_a_tokenizer_saved_as_json_still_opens():
    nlp = pipeline()
    nlp.tokenizer.from_bytes('{"format": 1, "entries": {"各校学生": true, "参观": false}}'.encode())
    assert words(nlp(TEXT)) == ["欢迎", "各校学生", "前来", "参", "观"]


def test_a_pulled_pipeline_brings_its_corrections(tmp_path):
    Pipeline("hmm", corrections=[["欢迎", "各校学生", "前来", "参观"]]).save(tmp_path / "shop.qfp")
    saved = pipeline(pipeline=str(tmp_path / "shop.qfp")).to_bytes()
    assert words(pipeline().from_bytes(saved)(TEXT)) == ["欢迎", "各校学生", "前来", "参观"]


def test_evaluation_scores_the_tokens():
    nlp = pipeline()
    gold = Doc(nlp.vocab, words=["今天", "下", "雨"], spaces=[False] * 3)
    scores = nlp.evaluate([Example(nlp.make_doc(gold.text), gold)])
    assert (scores["token_p"], scores["token_r"]) == pytest.approx((1 / 2, 1 / 3))
