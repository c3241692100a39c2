"""List, download and delete namespaces."""

from flask import Response

from segmenters.pipeline import file
from service.context import Context
from service.errors import Problem
from service.routing import BINARY_TYPE, Access, Routes, download
from service.schemas.common import Name
from service.schemas.namespaces import NamespaceList, NamespaceSummary, PipelineQuery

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


@blueprint.operation("GET", "/namespaces/<namespace>/pipeline", scope="read", answer=(BINARY_TYPE,))
def get_pipeline(namespace: Name, query: PipelineQuery, access: Access, context: Context) -> Response:
    """Download a model with the namespace's corrections and dictionary, as one file.

    `qiefen.Pipeline.load` and `qiefen segment --pipeline` read it. It cuts exactly as the revision in the
    header `Qiefen-Revision` does. That is 0 for a namespace in which nothing is stored.
    """
    model = context.models.get(query.model, access)
    view = context.namespaces.view(namespace, model, wait=True)
    with context.downloads.most_room():
        # It only saves the reader time: if a write comes in between, the reader learns the corrections again.
        with view.state() as state:
            learned = state.learner.snapshot() if state.learner else b""
        revision, corrections, entries = context.namespaces.contents(namespace)
        origin = {"namespace": namespace, "revision": revision}
        content = file.pack(file.Contents(model, corrections, entries, learned, origin=origin)).to_bytes()
    response = download(content, BINARY_TYPE, f"{namespace}.qfp")
    response.headers["Qiefen-Revision"] = str(revision)
    return response


@blueprint.operation("DELETE", "/namespaces/<namespace>", scope="admin", status=204)
def delete_namespace(namespace: Name, context: Context) -> None:
    """Delete a namespace: its corrections, dictionary and queue of uncertain substrings."""
    if not context.namespaces.delete(namespace):
        detail = f"there is no namespace {namespace!r}; GET /namespaces lists those there are"
        raise Problem(404, "unknown_namespace", detail, "namespace")
