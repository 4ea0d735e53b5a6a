import { type EndPoint, EventStoreDBClient, VNodeState } from '@eventstore/db-client';
import { GossipClient } from '@eventstore/db-client/generated/gossip_grpc_pb.js';
import type { ClusterInfo } from '@eventstore/db-client/generated/gossip_pb.js';
// Node cannot see this file's exports by name, which matters where it runs unbundled.
import messages from '@eventstore/db-client/generated/shared_pb.js';
import type { Target } from './url.ts';

/** One node's view of its cluster. */
export interface Gossip {
  members: EndPoint[];
  leader: EndPoint | undefined;
}

export function addressOf({ address, port }: EndPoint): string {
  return `${address}:${port}`;
}

/** The library's client, held to one node and one channel. Choosing and changing the node is left to `Leader`. */
export class NodeClient extends EventStoreDBClient {
  /** The library would close the channel under the other calls, and open one that nobody can close. */
  protected override handleError = async (): Promise<void> => {};

  /**
   * This selects the plain Append. The default, BatchAppend, has no deadline of its own, and lets one
   * client's failure reject the appends of another.
   */
  protected override supports = async (): Promise<boolean> => false;

  static to(endpoint: EndPoint, { options, tls, login }: Target): NodeClient {
    const { keepAliveInterval, keepAliveTimeout, connectionName } = options;
    const settings = { endpoint, keepAliveInterval, keepAliveTimeout, connectionName };
    // It remarks on a short keepAliveInterval, and would do so for every connection.
    const { warn } = console;
    console.warn = () => {};
    try {
      return new NodeClient(settings, tls, login);
    } finally {
      console.warn = warn;
    }
  }

  async gossip(deadline_ms: number, signal: AbortSignal): Promise<Gossip> {
    const info = await this.execute(GossipClient, 'gossip', (client) => {
      signal.throwIfAborted();
      // Gossip needs no login, and checking a password is slow on purpose.
      const [metadata, { deadline }] = this.callArguments({ deadline: deadline_ms });
      return new Promise<ClusterInfo>((resolve, reject) => {
        const cancel = (): void => call.cancel();
        const call = client.read(new messages.Empty(), metadata, { deadline }, (error, answer) => {
          signal.removeEventListener('abort', cancel);
          if (error) reject(error);
          else resolve(answer);
        });
        signal.addEventListener('abort', cancel);
      });
    });
    const gossip: Gossip = { members: [], leader: undefined };
    for (const member of info.getMembersList()) {
      const endpoint = member.getHttpEndPoint()?.toObject();
      if (!endpoint || !member.getIsAlive()) continue;
      gossip.members.push(endpoint);
      if (member.getState() === VNodeState.LEADER) gossip.leader = endpoint;
    }
    return gossip;
  }

  /** `dispose` alone leaves the connection open. */
  async close(): Promise<void> {
    const channel = await this.getChannel();
    await this.dispose();
    channel.close();
  }
}
