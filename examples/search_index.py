"""Request bodies for Elasticsearch or OpenSearch. docs/search.md explains them."""

from typing import Any

import qiefen

Body = dict[str, Any]

# The body of PUT /INDEX. The standard tokenizer makes each Chinese character a token.
INDEX: Body = {
    "settings": {
        "analysis": {
            "analyzer": {
                "characters": {
                    "type": "custom",
                    "tokenizer": "standard",
                    "filter": ["cjk_width", "lowercase"],
                },
                "words": {"type": "custom", "tokenizer": "whitespace", "filter": ["cjk_width", "lowercase"]},
            }
        }
    },
    "mappings": {
        "properties": {
            "text": {"type": "text", "analyzer": "characters"},
            "words": {"type": "text", "analyzer": "words", "index_options": "freqs"},
        }
    },
}


def document(pipeline: qiefen.Pipeline, text: str) -> Body:
    """The body of POST /INDEX/_doc."""
    words = pipeline.cut(text, mode="search", drop=["punctuation", "space"])
    return {"text": text, "words": " ".join(words)}


def word_search(pipeline: qiefen.Pipeline, query: str) -> Body:
    """The body of POST /INDEX/_search for the texts that have all the words of the query."""
    words = pipeline.cut(query, drop=["punctuation", "space"])
    has_all = {"match": {"words": {"query": " ".join(words), "operator": "and"}}}
    return {
        "query": {"bool": {"must": [has_all], "should": [_phrase(query)]}},
        "highlight": _highlight({"bool": {"should": [_phrase(word) for word in words]}}),
    }


def phrase_search(query: str) -> Body:
    """The body of POST /INDEX/_search for the texts in which the query stands as it is written."""
    return {"query": _phrase(query), "highlight": _highlight(_phrase(query))}


def joined(fragment: str) -> str:
    """The highlighter may mark each character of a word by itself."""
    return fragment.replace("</em><em>", "")


def _phrase(text: str) -> Body:
    return {"match_phrase": {"text": text}}


def _highlight(query: Body) -> Body:
    return {"encoder": "html", "fields": {"text": {"highlight_query": query}}}
