import { EventLog } from './eventstore-log.ts';
import { EventStoreServer } from './eventstore-server.ts';

/**
 * Three stand-in nodes with one log. The first leads. Set `leader` to hold an election, or to undefined
 * while one goes on: gossip then says so, and the other nodes redirect.
 */
export async function eventStoreCluster(t, options = {}) {
  const cluster = { log: new EventLog(), nodes: [], leader: undefined, url: '' };
  for (let count = 0; count < 3; count++) {
    const node = await new EventStoreServer({ ...options, cluster }).start();
    t.teardown(() => node.stop());
    cluster.nodes.push(node);
  }
  cluster.leader = cluster.nodes[0];
  const hosts = cluster.nodes.map(({ port }) => `127.0.0.1:${port}`);
  cluster.url = `esdb://${hosts.join(',')}?tls=${Boolean(options.tls)}`;
  return cluster;
}
