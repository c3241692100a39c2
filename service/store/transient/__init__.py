"""What expires and may be lost: rate limits, search snippets and the review queues."""
