"""Errors whose message is fit to show to a user."""


class SegmenterError(Exception):
    """The base of every error the library raises on purpose."""


class InputError(SegmenterError, ValueError):
    """A text, corpus, dictionary or option cannot be used as given."""


class ModelFileError(SegmenterError):
    """A model or index file is missing, damaged or of a newer format."""


class UnknownModelError(SegmenterError, LookupError):
    """No model or method has the name asked for."""
