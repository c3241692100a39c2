"""Training jobs: what they do, and the processes that run them."""
