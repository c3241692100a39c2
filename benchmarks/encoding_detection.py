"""How often short files are read rightly, refused or misread when their encoding is not named."""

import random
from collections import Counter

import charset_normalizer

from benchmarks import corpora
from segmenters import InputError
from segmenters.text.decoding import decode

FILES = 1000
LENGTHS = (2, 4, 8, 16, 64)
SAVED_AS = (
    ("msr-test", "gb18030"),
    ("medicine-test", "gb18030"),
    ("cityu-test", "gb18030"),
    ("cityu-test", "cp950"),
)


def ours(data: bytes) -> str | None:
    try:
        return decode(data)
    except InputError:
        return None


def peer(data: bytes) -> str | None:
    best = charset_normalizer.from_bytes(data, cp_isolation=["utf_8", "gb18030", "cp950"]).best()
    return None if best is None else str(best)


def main() -> None:
    rng = random.Random(0)
    sources = [("".join(corpora.texts(name)), codec) for name, codec in SAVED_AS]
    print("| Characters | Right | Refused | Misread | Misread by charset-normalizer |\n|---|---|---|---|---|")
    for length in LENGTHS:
        counts: Counter[str] = Counter()
        for text, codec in sources:
            for start in rng.sample(range(len(text) - length), FILES):
                data = f"{text[start : start + length]}\n".encode(codec, "ignore")
                expected, read = data.decode(codec), ours(data)
                counts["right" if read == expected else "refused" if read is None else "misread"] += 1
                counts["peer"] += peer(data) not in (expected, None)
        shares = (
            f"{counts[name] / FILES / len(sources):.2%}" for name in ("right", "refused", "misread", "peer")
        )
        print(f"| {length} | {' | '.join(shares)} |")


if __name__ == "__main__":
    main()
