"""Sentinel, Cluster and TLS set-ups of real servers on loopback."""

import contextlib
import select
import socket
import socketserver
import subprocess
import threading
from types import SimpleNamespace

from tests.support.programs import program
from tests.support.valkey import Valkey, free_port, wait_for


@contextlib.contextmanager
def sentinel_set():
    """A master, its replica and three sentinels, all with passwords."""
    with contextlib.ExitStack() as stack:

        def start(*config, password="data", **options):
            return stack.enter_context(Valkey(*config, tcp=True, password=password, **options))

        master = start("masterauth data")
        replica = start("masterauth data", f"replicaof 127.0.0.1 {master.port}")
        wait_for(lambda: replica.client.info("replication")["master_link_status"] == "up")
        config = (
            f"sentinel monitor main 127.0.0.1 {master.port} 2",
            "sentinel auth-pass main data",
            "sentinel down-after-milliseconds main 1500",
            "sentinel failover-timeout main 4000",
        )
        sentinels = [start(*config, password="watch", sentinel=True) for _ in range(3)]

        # PING-PERIOD stays. A replica is promoted only if its INFO is less than five pings old,
        # and during a failover INFO is asked for once a second, whatever INFO-PERIOD says.
        for sentinel in sentinels:
            periods = ("PUBLISH-PERIOD", 100, "INFO-PERIOD", 200, "ASK-PERIOD", 100)
            sentinel.client.execute_command("SENTINEL", "DEBUG", *periods)

        def ready(sentinel):
            replicas = sentinel.client.sentinel_slaves("main")
            others = sentinel.client.sentinel_master("main")["num-other-sentinels"]
            return others == 2 and replicas and replicas[0]["master-link-status"] == "ok"

        wait_for(lambda: all(map(ready, sentinels)))
        hosts = ",".join(f"127.0.0.1:{sentinel.port}" for sentinel in sentinels)
        url = f"redis+sentinel://:data@{hosts}/main/1?sentinel_password=watch"
        yield SimpleNamespace(url=url, master=master, replica=replica, sentinels=sentinels)


@contextlib.contextmanager
def replicated():
    """A master and its replica."""
    with Valkey(tcp=True) as master, Valkey(f"replicaof 127.0.0.1 {master.port}", tcp=True) as replica:
        wait_until_in_step(master, replica)
        yield SimpleNamespace(master=master, replica=replica)


def wait_until_in_step(master, replica):
    wait_for(lambda: replica.client.info("replication").get("master_link_status") == "up")
    wait_for(lambda: master.client.info("replication").get("slave0", {}).get("state") == "online")


@contextlib.contextmanager
def one_address(server):
    """As managed Redis has it: new connections go to `.target`, and open ones stay where they are."""
    front = SimpleNamespace(target=server)

    class Forwarder(socketserver.BaseRequestHandler):
        def handle(self):
            with (
                contextlib.suppress(OSError),
                socket.create_connection(("127.0.0.1", front.target.port)) as back,
            ):
                other = {self.request: back, back: self.request}
                while data := (ready := select.select(other, [], [])[0][0]).recv(1 << 16):
                    other[ready].sendall(data)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Forwarder) as listener:
        listener.daemon_threads = True
        threading.Thread(target=listener.serve_forever, args=(0.01,)).start()
        front.url = f"redis://127.0.0.1:{listener.server_address[1]}"
        try:
            yield front
        finally:
            listener.shutdown()


@contextlib.contextmanager
def cluster():
    """Three masters, each with a third of the slots and a replica."""
    with contextlib.ExitStack() as stack:
        servers, bus_ports = [], []
        for epoch in range(1, 7):
            bus_ports.append(free_port())
            config = ("cluster-enabled yes", f"cluster-port {bus_ports[-1]}", "cluster-ping-interval 100")
            servers.append(server := stack.enter_context(Valkey(*config, tcp=True)))
            server.client.execute_command("CLUSTER", "SET-CONFIG-EPOCH", epoch)
            for other, bus_port in zip(servers[:-1], bus_ports, strict=False):
                server.client.execute_command("CLUSTER", "MEET", "127.0.0.1", other.port, bus_port)
        nodes, replicas = servers[:3], servers[3:]
        for node, slots in zip(nodes, [(0, 5460), (5461, 10922), (10923, 16383)], strict=True):
            node.client.execute_command("CLUSTER", "ADDSLOTSRANGE", *slots)
        wait_for(lambda: all(each.client.cluster("INFO")["cluster_state"] == "ok" for each in servers))
        for node, replica in zip(nodes, replicas, strict=True):
            master_id = node.client.execute_command("CLUSTER", "MYID")
            replica.client.execute_command("CLUSTER", "REPLICATE", master_id)
        for node, replica in zip(nodes, replicas, strict=True):
            wait_until_in_step(node, replica)
        hosts = ",".join(f"127.0.0.1:{node.port}" for node in nodes)
        yield SimpleNamespace(url=f"redis+cluster://{hosts}", nodes=nodes, replicas=replicas)


@contextlib.contextmanager
def moving_slot(slot, source, target, nodes):
    """Reshards as `redis-cli --cluster reshard` does. Inside the block the keys have not left yet."""

    def command(node, *words):
        return node.client.execute_command("CLUSTER", *words)

    source_id, target_id = command(source, "MYID"), command(target, "MYID")
    command(target, "SETSLOT", slot, "IMPORTING", source_id)
    command(source, "SETSLOT", slot, "MIGRATING", target_id)
    yield
    source.client.migrate("127.0.0.1", target.port, command(source, "GETKEYSINSLOT", slot, 1000), 0, 60_000)
    for node in [target, *nodes]:
        command(node, "SETSLOT", slot, "NODE", target_id)


@contextlib.contextmanager
def tls_server(directory, password):
    """Redis itself, because the embedded Valkey is built without TLS."""
    binary = program("redis-server", "valkey-server")
    certificate, key, port = directory / "certificate.pem", directory / "key.pem", free_port()
    request = "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    command = [program("openssl"), *request.split(), "-keyout", key, "-out", certificate]
    subprocess.run(command, check=True, capture_output=True)
    config = (
        f"tls-port {port}",
        f"tls-cert-file {certificate}",
        f"tls-key-file {key}",
        "tls-auth-clients no",
    )
    with Valkey(*config, password=password, binary=binary):
        yield SimpleNamespace(port=port, certificate=certificate)
