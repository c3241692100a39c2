# One Valkey (Redis) server. Leave this file out if QIEFEN_REDIS_URL names a server of your own.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: qiefen-redis
spec:
  serviceName: qiefen-redis
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: redis}
  template:
    metadata:
      labels: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: redis}
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: redis
          image: valkey/valkey:9
          command:
            - valkey-server
            - --appendonly
            - "yes"
            - --appendfsync
            - always
            - --maxmemory-policy
            - noeviction
            # Half the memory limit: rewriting the append-only file may take as much again.
            - --maxmemory
            - 2gb
            - --requirepass
            - $(REDISCLI_AUTH)
          workingDir: /data
          env:
            - name: REDISCLI_AUTH
              valueFrom:
                secretKeyRef: {name: qiefen, key: REDIS_PASSWORD}
          ports:
            - {name: redis, containerPort: 6379}
          readinessProbe:
            exec: {command: [sh, -c, valkey-cli ping | grep -q PONG]}
            periodSeconds: 5
            timeoutSeconds: 5
          # The port is open while the data loads, so a long load is not taken for a hang.
          livenessProbe:
            tcpSocket: {port: redis}
            periodSeconds: 20
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {cpu: "1", memory: 4Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: qiefen-redis
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: redis}
  ports:
    - {name: redis, port: 6379, targetPort: redis}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: qiefen-redis
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: redis}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: qiefen}
      ports:
        - {port: redis}
