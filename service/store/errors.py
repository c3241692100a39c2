"""What can go wrong with the store. Each message is fit to show to a user."""


class StoreError(Exception):
    """The base of every error the store raises on purpose."""


class StoreUnavailable(StoreError):
    """Redis does not answer, or cannot take the request now. A write may or may not have happened."""

    #: Seconds after which it is worth trying again.
    retry_after = 1


class StoredFormatError(StoreError):
    """Stored data is damaged, or was written by a newer release."""


class FormatHeld(StoreError):
    """A write was refused whole because it needs a newer stored format than the operator allows."""


class LimitExceeded(StoreError):
    """A write was refused whole because it would pass a limit."""


class IdempotencyConflict(StoreError):
    """An idempotency key was used before for a different request."""
