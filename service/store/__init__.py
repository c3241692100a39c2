"""Everything the service keeps. No other package knows Redis.

servers/      reaching Redis, and running the embedded server
namespace/    a namespace as Redis keeps it
copies/       a worker's copies of namespaces; `copies.namespaces` is the door for routes
training/     trained models and their jobs
transient/    what expires and may be lost
archive/      backup and restore
"""

import sys

from service.store.aliases import AliasFinder

sys.meta_path.append(AliasFinder())
