"""The list of namespaces, and a namespace as a file."""

from service.schemas.common import Name, Schema


class PipelineQuery(Schema):
    model: Name | None = None
    """The model to put in the file. Unset: the default one."""


class NamespaceSummary(Schema):
    name: str
    revision: int
    corrections: int


class NamespaceList(Schema):
    namespaces: list[NamespaceSummary]
