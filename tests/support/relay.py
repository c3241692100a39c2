"""An unreliable network in front of a real service."""

import contextlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Relay:
    """Passes each request on to `server`, after taking the next of `faults`, if there is one.

    "lose" drops the answer, "stall" holds it back for good, and a status refuses as a proxy would.
    """

    def __init__(self, server):
        self.faults = []
        self.bodies = []
        self._ended = threading.Event()
        relay = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                relay.bodies.append(body)
                fault = relay.faults.pop(0) if relay.faults else None
                if isinstance(fault, int):
                    return self.send_error(fault)
                answer = server.request(self.command, self.path, data=body, headers=dict(self.headers))
                if fault == "stall":
                    relay._ended.wait()
                if not fault:
                    with contextlib.suppress(ConnectionError):
                        self.send_response(answer.status_code)
                        self.end_headers()
                        self.wfile.write(answer.content)

            do_DELETE = do_POST

            def log_message(self, *_):
                pass

        self._listener = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self._listener.server_port}"

    def __enter__(self):
        threading.Thread(target=self._listener.serve_forever, args=(0.01,)).start()
        return self

    def __exit__(self, *_):
        self._ended.set()
        self._listener.shutdown()
        self._listener.server_close()
