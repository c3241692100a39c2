apiVersion: apps/v1
kind: Deployment
metadata:
  name: qiefen
spec:
  # The autoscaler owns the number of replicas.
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: service}
    spec:
      # Else the Service below would set QIEFEN_PORT to a tcp:// address.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      terminationGracePeriodSeconds: 45
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: service}
      containers:
        - name: service
          image: qiefen:0.2.0
          args: [serve]
          envFrom:
            - configMapRef: {name: qiefen}
            - secretRef: {name: qiefen}
          ports:
            - {name: http, containerPort: 8000}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            # After an upgrade, the service learns long logs of corrections before it listens.
            failureThreshold: 150
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
          lifecycle:
            # New connections arrive until every node has seen the pod leave the Service.
            preStop:
              exec: {command: [sleep, "5"]}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            # The most that two workers need under the default limits; see docs/operations.md.
            limits: {cpu: "2", memory: 6Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: qiefen
spec:
  selector: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: service}
  ports:
    - {name: http, port: 8000, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: qiefen
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: qiefen}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 80}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: qiefen
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: qiefen, app.kubernetes.io/component: service}
