"""The list of namespaces."""

from service.schemas.common import Schema


class NamespaceSummary(Schema):
    name: str
    revision: int
    corrections: int


class NamespaceList(Schema):
    namespaces: list[NamespaceSummary]
