# Two gateways and two workers, on one EventStoreDB node, Postgres and Redis. See docs/operations.md.
name: gudang

x-gudang: &gudang
  build:
    context: ..
    dockerfile: infra/Dockerfile
  restart: unless-stopped
  stop_grace_period: 35s
  environment:
    DATABASE_URL: postgres://gudang:${POSTGRES_PASSWORD:?}@postgres/gudang
    EVENTSTORE_URL: esdb://eventstore:2113?tls=false
    REDIS_URL: redis://redis:6379
    GUDANG_JWT_SECRET: ${GUDANG_JWT_SECRET:?}
    GUDANG_ADMIN_PASSWORD: ${GUDANG_ADMIN_PASSWORD:?}
    SMTP_URL: ${SMTP_URL:-}
  depends_on:
    eventstore: { condition: service_healthy }
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  gateway:
    <<: *gudang
    command: gateway
    deploy: { replicas: 2 }
    ports: ["127.0.0.1:3001-3002:3001"]
    healthcheck:
      test:
        [
          CMD,
          node,
          -e,
          "fetch('http://127.0.0.1:3001/health/ready').then(({ ok }) => process.exit(ok ? 0 : 1))",
        ]
      interval: 10s

  worker:
    <<: *gudang
    command: worker
    deploy: { replicas: 2 }

  eventstore:
    extends: { file: eventstore-node.yaml, service: node }
    volumes: ["eventstore:/var/lib/eventstore"]

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=200, -c, random_page_cost=1.1]
    environment:
      POSTGRES_USER: gudang
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, gudang]
      interval: 2s
      retries: 30

  # It only schedules and counts, so it needs no volume.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --maxmemory-policy, noeviction]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      retries: 30

volumes:
  eventstore:
  postgres:
