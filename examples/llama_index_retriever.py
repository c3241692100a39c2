"""LlamaIndex's BM25Retriever over Qiefen's terms. It takes no tokenizer, so it is given a finished index."""

import bm25s
from llama_index.core.schema import MetadataMode, QueryBundle
from llama_index.core.vector_stores.utils import node_to_metadata_dict
from llama_index.retrievers.bm25 import BM25Retriever

import qiefen


class ChineseRetriever(BM25Retriever):
    def __init__(self, nodes=None, **options):
        if nodes is not None:
            corpus = [node_to_metadata_dict(node) | {"node_id": node.node_id} for node in nodes]
            documents = [qiefen.terms(node.get_content(MetadataMode.EMBED)) for node in nodes]
            options["existing_bm25"] = index = bm25s.BM25(k1=1.2, corpus=corpus)
            index.index(documents, show_progress=False)
        super().__init__(**options | {"token_pattern": r"\S+", "skip_stemming": True})

    def _retrieve(self, query_bundle):
        return super()._retrieve(QueryBundle(" ".join(qiefen.terms(query_bundle.query_str))))
