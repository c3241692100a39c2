# The service, a job worker and a Valkey (Redis) server. docs/deployment.md shows how to make `.env`.
name: qiefen

x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-qiefen: &qiefen
  <<: *confined
  build: ..
  init: true
  tmpfs: [/tmp]
  # Any other QIEFEN_* setting can go in this file too.
  env_file: .env
  environment:
    QIEFEN_API_KEYS: ${QIEFEN_API_KEYS:?put it in deploy/.env}
    QIEFEN_REDIS_URL: redis://:${REDIS_PASSWORD:?put it in deploy/.env}@redis:6379
  depends_on:
    redis:
      condition: service_healthy
  # Longer than QIEFEN_SHUTDOWN_TIMEOUT, so that requests in flight finish.
  stop_grace_period: 45s

services:
  service:
    <<: *qiefen
    command: [serve]
    ports: ["127.0.0.1:8000:8000"]

  worker:
    <<: *qiefen
    command: [worker]
    healthcheck:
      disable: true

  redis:
    <<: *confined
    image: valkey/valkey:9
    user: valkey
    command:
      - valkey-server
      - --appendonly
      - "yes"
      - --appendfsync
      - always
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?put it in deploy/.env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?put it in deploy/.env}
    healthcheck:
      test: [CMD-SHELL, valkey-cli ping | grep -q PONG]
      interval: 5s
      start_period: 2m
    volumes: ["store:/data"]

volumes:
  store:
