# What the overlays for 26.0 share. Like the 23.10 node, it has no TLS and no login, so publish no port of it.
services:
  node:
    extends: { file: eventstore-node.yaml, service: node }
    image: docker.kurrent.io/kurrent-lts/kurrentdb:26.0.3
    environment:
      KURRENTDB_INSECURE: "true"
      # The volume stays where 23.10 has it. By default 26.0 would start empty, in /var/lib/kurrentdb.
      KURRENTDB_DB: /var/lib/eventstore

  # Gives a volume to the user that 26.0 runs as, and ends. A new volume belongs to root, and an old one to 23.10's user.
  handover:
    image: docker.kurrent.io/kurrent-lts/kurrentdb:26.0.3
    user: root
    network_mode: none
    entrypoint: [chown, -R, "kurrent:kurrent", /var/lib/eventstore]
    healthcheck: { disable: true }
