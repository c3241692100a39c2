# Runs training jobs. It listens on no port, so it has no probes: Kubernetes restarts it when it exits.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: qiefen-worker
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: worker}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: qiefen:0.2.0
          args: [worker]
          envFrom:
            - configMapRef: {name: qiefen}
            - secretRef: {name: qiefen}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {cpu: "2", memory: 4Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 2Gi}
