# Makes EventStoreDB a cluster of three: docker compose -f infra/compose.yaml -f infra/compose.cluster.yaml up
x-cluster: &cluster
  EVENTSTORE_CLUSTER_SIZE: "3"
  EVENTSTORE_DISCOVER_VIA_DNS: "false"

x-gudang: &gudang
  environment:
    EVENTSTORE_URL: esdb://172.30.240.11:2113,172.30.240.12:2113,172.30.240.13:2113?tls=false
  depends_on:
    eventstore-2: { condition: service_healthy }
    eventstore-3: { condition: service_healthy }

services:
  gateway: *gudang
  worker: *gudang

  eventstore:
    environment:
      <<: *cluster
      EVENTSTORE_REPLICATION_IP: 172.30.240.11
      EVENTSTORE_NODE_HOST_ADVERTISE_AS: 172.30.240.11
      EVENTSTORE_GOSSIP_SEED: 172.30.240.12:2113,172.30.240.13:2113
    networks:
      default: { ipv4_address: 172.30.240.11 }

  eventstore-2:
    extends: { file: eventstore-node.yaml, service: node }
    volumes: ["eventstore-2:/var/lib/eventstore"]
    environment:
      <<: *cluster
      EVENTSTORE_REPLICATION_IP: 172.30.240.12
      EVENTSTORE_NODE_HOST_ADVERTISE_AS: 172.30.240.12
      EVENTSTORE_GOSSIP_SEED: 172.30.240.11:2113,172.30.240.13:2113
    networks:
      default: { ipv4_address: 172.30.240.12 }

  eventstore-3:
    extends: { file: eventstore-node.yaml, service: node }
    volumes: ["eventstore-3:/var/lib/eventstore"]
    environment:
      <<: *cluster
      EVENTSTORE_REPLICATION_IP: 172.30.240.13
      EVENTSTORE_NODE_HOST_ADVERTISE_AS: 172.30.240.13
      EVENTSTORE_GOSSIP_SEED: 172.30.240.11:2113,172.30.240.12:2113
    networks:
      default: { ipv4_address: 172.30.240.13 }

networks:
  default:
    ipam:
      config: [{ subnet: 172.30.240.0/24, ip_range: 172.30.240.128/25 }]

volumes:
  eventstore-2:
  eventstore-3:
