"""Search with SQLite, PostgreSQL, Elasticsearch or OpenSearch, none of which needs a plugin.

>>> import sqlite3, qiefen
>>> index = qiefen.search.SQLiteIndex(sqlite3.connect(":memory:"), "notes_index")
>>> index.add_many([(1, "我们提供产品和服务"), (2, "她穿着和服参加婚礼")])
>>> [hit.id for hit in index.search("和服", exact=True)]
[2]
"""

from qiefen.search import elasticsearch, postgres, sqlite
from qiefen.search.index import Hit, IndexVersionError
from qiefen.search.postgres import PostgresIndex
from qiefen.search.sqlite import SQLiteIndex
from segmenters.search import TERMS_VERSION

__all__ = [
    "TERMS_VERSION",
    "Hit",
    "IndexVersionError",
    "PostgresIndex",
    "SQLiteIndex",
    "elasticsearch",
    "postgres",
    "sqlite",
]
