"""Small corpora written in line, for the word-based methods."""

from segmenters.training import Sentence, TrainingData, train


def corpus(*lines):
    """Words are separated by spaces; a line whose words end in /tag is tagged."""
    sentences = []
    for line in lines:
        words, _, tags = zip(*(token.partition("/") for token in line.split()), strict=True)
        sentences.append(Sentence(words, tags if any(tags) else None))
    return sentences


def trained(method, lines, **options):
    return train(method, TrainingData(corpus(*lines)), options)


def cut(model, text):
    return " ".join(model.cut(text))
