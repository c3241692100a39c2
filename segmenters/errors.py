"""Errors whose message is fit to show to a user."""


class SegmenterError(Exception):
    """The base of every error the library raises on purpose."""


class InputError(SegmenterError, ValueError):
    """A text, corpus, dictionary or option cannot be used as given."""


class WrongTypeError(InputError, TypeError):
    """An argument is of the wrong type, such as one string where a list of them is due."""


class ModelFileError(SegmenterError):
    """A model or index file is missing, damaged or of a newer format."""


class UnknownModelError(SegmenterError, LookupError):
    """No model or method has the name asked for."""
