name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  postgres:
    name: The static checks, the suite and a short fault run, on the default store
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: sudo apt-get update && sudo apt-get install -y redis-server poppler-utils postgresql-client pgbouncer
      - run: npm run check
      - run: npm test
      - run: npm run faults -- --store postgres --seed 1

  eventstoredb:
    name: The suite and a short fault run, on EventStoreDB ${{ matrix.version }}
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - version: "23.10"
            image: eventstore/eventstore:23.10.7-bookworm-slim
          - version: "26.0"
            image: docker.kurrent.io/kurrent-lts/kurrentdb:26.0.3
    env:
      SERVER_URL: esdb://127.0.0.1:2113?tls=false
    services:
      eventstore:
        image: ${{ matrix.image }}
        # 23.10 reads the first two, and 26.0 the others.
        env:
          EVENTSTORE_CLUSTER_SIZE: "1"
          EVENTSTORE_INSECURE: "true"
          KURRENTDB_CLUSTER_SIZE: "1"
          KURRENTDB_INSECURE: "true"
        ports: ["2113:2113"]
        options: --health-cmd "curl --fail --silent http://127.0.0.1:2113/health/live" --health-interval 2s --health-retries 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: sudo apt-get update && sudo apt-get install -y redis-server poppler-utils postgresql-client pgbouncer
      - run: npm test
        env:
          GUDANG_TEST_STORE: eventstore
          GUDANG_TEST_EVENTSTORE_URL: ${{ env.SERVER_URL }}
      - run: npm run faults -- --eventstore "$SERVER_URL" --faults 20

  image:
    name: The image builds and starts, and its EventStoreDB can be upgraded
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    env:
      POSTGRES_PASSWORD: only-for-this-run
      GUDANG_JWT_SECRET: only-for-this-run-too
      GUDANG_ADMIN_PASSWORD: Only-f0r-this-run
    steps:
      - uses: actions/checkout@v4
      - run: docker compose -f infra/compose.yaml up --build --wait
      - name: Upgrade to 26.0, and find the journals whole
        run: |
          docker compose -f infra/compose.yaml -f infra/compose.26.yaml up --wait
          docker compose -f infra/compose.yaml -f infra/compose.26.yaml run --rm --no-deps worker verify
