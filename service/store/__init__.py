"""Everything the service keeps. No other package knows Redis."""
