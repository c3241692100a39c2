"""What corrections would change, found without storing them."""

from collections.abc import Sequence

from segmenters.base import Segmenter
from segmenters.learning import Correction, Learner
from segmenters.pipeline import Flow
from segmenters.teaching import changes
from service.context import Context
from service.schemas.common import listed
from service.schemas.feedback import FeedbackAnswer, MovedText, Preview, PreviewedSentence
from service.schemas.teaching import WordChange
from service.segmentation import lend_flow

_MOST_SENTENCES, _MOST_OTHERS, _MOST_CHANGES = 100, 20, 100
#: Of the namespace's own texts, so many of each kind are compared, if they are no longer than this.
_OWN_TEXTS, _LONGEST_OWN_TEXT = 500, 1000


def dry_run(
    context: Context,
    namespace: str,
    model: Segmenter,
    corrections: Sequence[Correction],
    compare: Sequence[str] | None,
) -> FeedbackAnswer:
    corrected = [correction.text for correction in corrections]
    shown, known = corrected[:_MOST_SENTENCES], set(corrected)
    candidates = _own_texts(context, namespace) if compare is None else compare
    others = [text for text in dict.fromkeys(candidates) if text not in known]
    with lend_flow(context, namespace, model, [*corrected, *candidates], latest=True) as (now, revision, _):
        learner = now.learner or Learner(model)
        warnings = learner.review(corrections)
        with context.previews.room(learner.nbytes):
            then = Flow(model, learner.preview(corrections), now.dictionary)
            cuts = list(zip(now.cut_many(shown + others), then.cut_many(shown + others), strict=True))
            changed = [WordChange(**each._asdict()) for each in changes(now, then, candidates, _MOST_CHANGES)]
    moved = [
        MovedText(text=text, before=before, after=after)
        for text, (before, after) in zip(others, cuts[len(shown) :], strict=True)
        if before != after
    ]
    sentences = [
        PreviewedSentence(index=index, before=before, after=after)
        for index, (before, after) in enumerate(cuts[: len(shown)])
    ]
    preview = Preview(
        sentences=sentences,
        compared=len(others),
        moved=len(moved),
        others=moved[:_MOST_OTHERS],
        changes=changed,
    )
    return FeedbackAnswer(ids=[], revision=revision, warnings=listed(warnings), preview=preview)


def _own_texts(context: Context, namespace: str) -> list[str]:
    """The service keeps no other text of its users than these."""
    queued, _ = context.uncertain.page(namespace, 0, _OWN_TEXTS)
    latest = context.namespaces.correction_page(namespace, None, _OWN_TEXTS, newest_first=True).entries
    texts = [entry["example"]["text"] for entry in queued] + [entry.correction.text for entry in latest]
    return [text for text in texts if len(text) <= _LONGEST_OWN_TEXT]
