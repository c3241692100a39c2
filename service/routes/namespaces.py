"""List and delete namespaces."""

from service.context import Context
from service.errors import Problem
from service.routing import Access, Routes
from service.schemas.common import Name
from service.schemas.namespaces import NamespaceList, NamespaceSummary

blueprint = Routes("namespaces")


@blueprint.operation("GET", "/namespaces", scope="read")
def list_namespaces(access: Access, context: Context) -> NamespaceList:
    """List the namespaces that the key may use."""
    namespaces = context.namespaces
    heads = {name: namespaces.head(name) for name in namespaces.names() if access.allows(name)}
    return NamespaceList(
        namespaces=[
            NamespaceSummary(name=name, revision=head.revision, corrections=head.corrections)
            for name, head in heads.items()
        ]
    )


@blueprint.operation("DELETE", "/namespaces/<namespace>", scope="admin", status=204)
def delete_namespace(namespace: Name, context: Context) -> None:
    """Delete a namespace: its corrections, dictionary and queue of uncertain substrings."""
    if not context.namespaces.delete(namespace):
        detail = f"there is no namespace {namespace!r}; GET /namespaces lists those there are"
        raise Problem(404, "unknown_namespace", detail, "namespace")
