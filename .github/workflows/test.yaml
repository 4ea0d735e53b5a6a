name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  eventstoredb:
    name: The suite, on a real EventStoreDB
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    services:
      eventstore:
        image: eventstore/eventstore:23.10.7-bookworm-slim
        env:
          EVENTSTORE_CLUSTER_SIZE: "1"
          EVENTSTORE_INSECURE: "true"
        ports: ["2113:2113"]
        options: --health-cmd "curl --fail --silent http://127.0.0.1:2113/health/live" --health-interval 2s --health-retries 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: sudo apt-get update && sudo apt-get install -y redis-server poppler-utils postgresql-client
      - run: npm run check
      - run: npm test
        env:
          GUDANG_TEST_STORE: eventstore
          GUDANG_TEST_EVENTSTORE_URL: esdb://127.0.0.1:2113?tls=false

  image:
    name: The image builds and starts
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: docker compose -f infra/compose.yaml up --build --wait
        env:
          POSTGRES_PASSWORD: only-for-this-run
          GUDANG_JWT_SECRET: only-for-this-run-too
          GUDANG_ADMIN_PASSWORD: Only-f0r-this-run
