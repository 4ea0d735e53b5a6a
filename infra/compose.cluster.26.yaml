# Runs the three nodes as KurrentDB 26.0, on the volumes that they have. See docs/eventstoredb.md.
# docker compose -f infra/compose.yaml -f infra/compose.cluster.yaml -f infra/compose.cluster.26.yaml up
x-cluster: &cluster
  KURRENTDB_CLUSTER_SIZE: "3"
  KURRENTDB_DISCOVER_VIA_DNS: "false"

services:
  eventstore:
    extends: { file: kurrentdb-node.yaml, service: node }
    environment:
      <<: *cluster
      KURRENTDB_REPLICATION_IP: 172.30.240.11
      KURRENTDB_NODE_HOST_ADVERTISE_AS: 172.30.240.11
      KURRENTDB_GOSSIP_SEED: 172.30.240.12:2113,172.30.240.13:2113
    depends_on:
      eventstore-handover: { condition: service_completed_successfully }

  eventstore-handover:
    extends: { file: kurrentdb-node.yaml, service: handover }
    volumes: ["eventstore:/var/lib/eventstore"]

  eventstore-2:
    extends: { file: kurrentdb-node.yaml, service: node }
    environment:
      <<: *cluster
      KURRENTDB_REPLICATION_IP: 172.30.240.12
      KURRENTDB_NODE_HOST_ADVERTISE_AS: 172.30.240.12
      KURRENTDB_GOSSIP_SEED: 172.30.240.11:2113,172.30.240.13:2113
    depends_on:
      eventstore-2-handover: { condition: service_completed_successfully }

  eventstore-2-handover:
    extends: { file: kurrentdb-node.yaml, service: handover }
    volumes: ["eventstore-2:/var/lib/eventstore"]

  eventstore-3:
    extends: { file: kurrentdb-node.yaml, service: node }
    environment:
      <<: *cluster
      KURRENTDB_REPLICATION_IP: 172.30.240.13
      KURRENTDB_NODE_HOST_ADVERTISE_AS: 172.30.240.13
      KURRENTDB_GOSSIP_SEED: 172.30.240.11:2113,172.30.240.12:2113
    depends_on:
      eventstore-3-handover: { condition: service_completed_successfully }

  eventstore-3-handover:
    extends: { file: kurrentdb-node.yaml, service: handover }
    volumes: ["eventstore-3:/var/lib/eventstore"]
