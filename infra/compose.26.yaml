# Runs the one node as KurrentDB 26.0, on the volume that it has. See docs/eventstoredb.md.
# docker compose -f infra/compose.yaml -f infra/compose.26.yaml up
services:
  eventstore:
    extends: { file: kurrentdb-node.yaml, service: node }
    environment:
      KURRENTDB_CLUSTER_SIZE: "1"
    depends_on:
      eventstore-handover: { condition: service_completed_successfully }

  eventstore-handover:
    extends: { file: kurrentdb-node.yaml, service: handover }
    volumes: ["eventstore:/var/lib/eventstore"]
