"""The state learned from a log over one model, as Redis keeps it: checkpoints, and deltas between them."""

import secrets
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

from segmenters.base import Segmenter
from segmenters.learning import STATE_FORMAT, Correction, Learner
from service.store.namespace import log
from service.store.namespace.layout import UPLOAD_SECONDS, Head, NamespaceKeys

#: No reply is so large that it keeps Redis from others.
_CHUNK_BYTES = 1 << 20
_DELTAS_IN_A_READ = 200
#: Bounds the memory that learning takes.
_CHARACTERS_IN_A_LESSON = 100_000
#: This many characters are learned in about a tenth of a second.
QUICK_CHARACTERS = 10_000


class Delta(NamedTuple):
    """What the corrections with sequence numbers in (start, end] changed."""

    start: int
    end: int
    data: bytes


class Lesson(NamedTuple):
    """Corrections for which no delta is stored."""

    corrections: list[Correction]


def lessons(corrections: Iterable[Correction]) -> Iterator[Lesson]:
    batch: list[Correction] = []
    characters = 0
    for correction in corrections:
        batch.append(correction)
        characters += len(correction.text)
        if characters >= _CHARACTERS_IN_A_LESSON:
            yield Lesson(batch)
            batch, characters = [], 0
    if batch:
        yield Lesson(batch)


def is_quick(steps: Iterable[Delta | Lesson]) -> bool:
    """Whether a request may wait for these steps. It reads no more of them than it must."""
    learned = (each for step in steps if isinstance(step, Lesson) for each in step.corrections)
    return all(total <= QUICK_CHARACTERS for total in accumulate(len(each.text) for each in learned))


@dataclass
class Unshared:
    """What a learner had to learn from the log itself."""

    characters: int = 0
    #: If the last step was a lesson, its delta and the sequence number that it starts after.
    delta: bytes = b""
    start: int = 0

    @property
    def is_much(self) -> bool:
        """Whether it calls for a checkpoint. It does whenever a lesson followed a lesson."""
        return self.characters >= _CHARACTERS_IN_A_LESSON


def follow(learner: Learner, position: int, steps: Iterable[Delta | Lesson]) -> Unshared:
    unshared = Unshared()
    for step in steps:
        if isinstance(step, Delta):
            learner.apply_delta(step.data)
            position, unshared.delta = step.end, b""
        else:
            unshared.characters += sum(len(correction.text) for correction in step.corrections)
            unshared.start, unshared.delta = position, learner.learn(step.corrections)
    return unshared


def fingerprints_in_use(keys: NamespaceKeys) -> list[str]:
    """Of the models that have learned state, of this release or another. The one used last is first."""
    names = keys.run("list_learned", state_format=STATE_FORMAT)[1]
    return list(dict.fromkeys(name.decode().rpartition(".")[0] for name in names))


class LearnedState:
    def __init__(self, keys: NamespaceKeys, model: Segmenter) -> None:
        self._keys = keys
        self._model = model
        #: Another model, or another way to learn, starts again from the log.
        self.name = f"{model.fingerprint[:32]}.{STATE_FORMAT}"

    def _key(self, part: str) -> str:
        return self._keys.key("learned", self.name, part)

    def restore(self, through: int) -> tuple[Learner, int]:
        """The newest checkpoint that ends at or before `through`, and where it ends."""
        for part in ("latest", "previous"):
            if found := self._read_checkpoint(self._key(part), through):
                snapshot, end = found
                return Learner.restore(self._model, snapshot), end
        return Learner(self._model), 0

    def learner_at(self, through: int) -> Learner:
        learner, position = self.restore(through)
        follow(learner, position, self.steps(position, through))
        return learner

    def steps_to(self, through: int) -> Iterator[Delta | Lesson]:
        """What `learner_at` would have to follow after its checkpoint."""

        def read_ends(client: Any) -> Any:
            return (
                client.pipeline()
                .hget(self._key("latest"), "end")
                .hget(self._key("previous"), "end")
                .execute()
            )

        ends = [int(end or 0) for end in self._keys.call(read_ends)]
        return self.steps(max((end for end in ends if end <= through), default=0), through)

    def _read_checkpoint(self, key: str, through: int) -> tuple[bytes, int] | None:
        def read(*fields: str | int) -> Any:
            return self._keys.call(lambda client: client.hmget(key, fields))

        end, token, count = read("end", "token", "chunks")
        if end is None or int(end) > through:
            return None
        chunks = []
        for index in range(int(count)):
            same_token, chunk = read("token", index)
            if same_token != token or chunk is None:
                return None
            chunks.append(chunk)
        return b"".join(chunks), int(end)

    def steps(self, after: int, through: int) -> Iterator[Delta | Lesson]:
        """What takes a learner from one sequence number to the other: deltas, and the log between them."""
        for delta in self._deltas(after, through):
            if delta.start >= after:
                yield from self._lessons(after, delta.start)
                yield delta
                after = delta.end
        yield from self._lessons(after, through)

    def _lessons(self, after: int, through: int) -> Iterator[Lesson]:
        return lessons(entry.correction for entry in log.entries(self._keys, after, through))

    def _deltas(self, after: int, through: int) -> Iterator[Delta]:
        def read(client: Any) -> Any:
            return client.zrangebyscore(self._key("deltas"), after + 1, through, 0, _DELTAS_IN_A_READ)

        while after < through and (found := self._keys.call(read)):
            for member in found:
                start, end, data = member.split(b" ", 2)
                after = int(end)
                yield Delta(int(start), after, data)

    def upload(self, snapshot: bytes) -> str:
        """Gives a key that a script can turn into a checkpoint."""
        key = self._keys.new_upload_key()

        def put(fields: dict[str | int, object]) -> None:
            self._keys.call(
                lambda client: (
                    client.pipeline().hset(key, mapping=fields).expire(key, UPLOAD_SECONDS).execute()
                )
            )

        starts = range(0, len(snapshot), _CHUNK_BYTES)
        for index, start in enumerate(starts):
            put({index: snapshot[start : start + _CHUNK_BYTES]})
        put({"chunks": len(starts), "size": len(snapshot), "token": secrets.token_hex(8)})
        return key

    def share_checkpoint(self, head: Head, snapshot: bytes) -> None:
        upload = self.upload(snapshot)
        self._keys.run("share_learned", model=self.name, epoch=head.epoch, last=head.last, upload=upload)

    def share_delta(self, head: Head, start: int, delta: bytes) -> bool:
        """Whether a checkpoint is now due."""
        request = {"model": self.name, "epoch": head.epoch, "last": head.last, "start": start}
        return bool(self._keys.run("share_learned", delta, **request)[1])

    def forget(self) -> None:
        self._keys.run("forget_learned", model=self.name)
