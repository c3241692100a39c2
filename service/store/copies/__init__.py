"""A worker's copies of namespaces, and the reads and writes that go through them."""
