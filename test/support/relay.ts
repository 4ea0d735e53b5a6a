import { once } from 'node:events';
import { connect, createServer } from 'node:net';

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

function forward(link, from, to) {
  const passOnEnd = () => {
    if (!link.isSilent) to.destroySoon();
  };
  from.on('data', (chunk) => {
    if (!link.isSilent) to.write(chunk);
  });
  from.on('end', passOnEnd);
  from.on('close', passOnEnd);
}

/**
 * A loopback address in front of a store, as a deployment has one in front of its primary. A silent
 * connection passes nothing ever again, not even that one of its ends has closed.
 */
export async function relayTo(t, storeUrl: string) {
  const links = new Set();
  const relay = {
    url: '',
    /** Where new connections lead. Unset, they are silent from the start. */
    target: storeUrl,
    /** Sees what a client sends, and silences its connection by returning true. */
    silencesAt: (_text: string) => false,
    silenceAll() {
      for (const link of links) link.isSilent = true;
    },
  };
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
    const link = { sockets: [client], isSilent: false };
    links.add(link);
    client.on('error', () => {});
    if (!relay.target) return;
    const store = connect({ host: '127.0.0.1', port: Number(new URL(relay.target).port), noDelay: true });
    store.on('error', () => {});
    link.sockets.push(store);
    client.on('data', (chunk) => {
      link.isSilent ||= relay.silencesAt(chunk.toString());
    });
    forward(link, client, store);
    forward(link, store, client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => {
    server.close();
    for (const { sockets } of links) {
      for (const socket of sockets) socket.destroy();
    }
  });
  relay.url = Object.assign(new URL(storeUrl), { port: server.address().port }).href;
  return relay;
}
