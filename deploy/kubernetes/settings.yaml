# Any QIEFEN_* setting that is no secret; see docs/settings.md.
apiVersion: v1
kind: ConfigMap
metadata:
  name: qiefen
data:
  # Unset, it would follow the node's cores and not the pod's share of them.
  QIEFEN_WORKERS: "2"
  QIEFEN_SHUTDOWN_TIMEOUT: "30"
  # For an upgrade from the first release, until it is final; see docs/deployment.md.
  # QIEFEN_STORED_FORMAT: "1"
