"""LangChain's recipe is in docs/search.md, whose examples run as a test."""

from llama_index.core.schema import TextNode

from examples.llama_index_retriever import ChineseRetriever

TEXTS = ["我们提供产品和服务", "市圖書館今天閉館", "新款iPhone上市", "一袋挂面", ""]


def test_llama_indexs_retriever_finds_the_original_nodes_also_after_it_was_saved(tmp_path):
    nodes = [TextNode(text=text, id_=str(number)) for number, text in enumerate(TEXTS)]
    built = ChineseRetriever.from_defaults(nodes=nodes, similarity_top_k=2)
    built.persist(str(tmp_path))
    for retriever in (built, ChineseRetriever.from_persist_dir(str(tmp_path))):
        for query, expected in {
            "图书馆开门吗": [1],
            "ＩＰＨＯＮＥ": [2],
            "面": [3],
            "火锅": [],
            "？": [],
        }.items():
            found = [(hit.node_id, hit.text) for hit in retriever.retrieve(query) if hit.score > 0]
            assert found == [(str(number), TEXTS[number]) for number in expected]
