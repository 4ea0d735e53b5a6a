# What every EventStoreDB node of the Compose files shares. It has no TLS and no login, so publish no port of it.
services:
  node:
    image: eventstore/eventstore:23.10.7-bookworm-slim
    restart: unless-stopped
    environment:
      EVENTSTORE_CLUSTER_SIZE: "1"
      EVENTSTORE_INSECURE: "true"
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://127.0.0.1:2113/health/live"]
      interval: 2s
      retries: 60
