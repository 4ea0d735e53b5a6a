import { setMaxListeners } from 'node:events';
import type { EndPoint } from '@eventstore/db-client';
import { addressOf, type Gossip, NodeClient } from './client.ts';
import { silenceTimer } from './silence.ts';
import type { Target } from './url.ts';

interface Search {
  onGossip(node: EndPoint, gossip: Gossip): void;
  onFailure(node: EndPoint, error: unknown): void;
}

/**
 * Finds a cluster's leader. The library asks one node after another, waits out a frozen one, believes
 * the first answer and hides why it failed. This asks all at once, and takes a node only when it says
 * itself that it leads, so a frozen leader is not chosen while the others still name it.
 */
export class Discovery {
  readonly #target: Target;
  readonly #timeout_ms: number;
  readonly #closing = new AbortController();
  /** Nodes that owe an answer, perhaps to an earlier search. They are not asked again meanwhile. */
  readonly #asked = new Set<string>();
  /** A seed may be one name for all nodes, which leads to the frozen one. */
  #members: EndPoint[] = [];
  #search: Search | undefined;

  constructor(target: Target, timeout_ms: number) {
    this.#target = target;
    this.#timeout_ms = timeout_ms;
    setMaxListeners(0, this.#closing.signal);
  }

  /** One search at a time. */
  findLeader(): Promise<EndPoint> {
    const { discoveryInterval = 100, maxDiscoverAttempts = 10 } = this.#target.options;
    const { signal } = this.#closing;
    signal.throwIfAborted();
    const votes = new Map<string, EndPoint | undefined>();
    let rounds = 0;
    let failure: unknown;
    let end = (): void => {};

    return new Promise<EndPoint>((resolve, reject) => {
      const giveUp = (silence?: Error): void => {
        const cause = votes.size > 0 ? undefined : (failure ?? silence);
        const reason = cause instanceof Error ? `: ${cause.message}` : '';
        reject(new Error(`the cluster has no leader that answers${reason}`, { cause }));
      };
      const decide = (): void => {
        const leader = elected(votes, rounds > 0 || this.#members.length === 1);
        if (leader) resolve(leader);
      };
      const timer = silenceTimer(this.#timeout_ms, giveUp);
      const asking = setInterval(() => {
        rounds++;
        decide();
        const isUnreachable = votes.size === 0 && this.#asked.size === 0;
        if (isUnreachable && rounds >= maxDiscoverAttempts) giveUp();
        else this.#askAll();
      }, discoveryInterval);
      const onClose = (): void => reject(signal.reason);
      signal.addEventListener('abort', onClose);
      end = () => {
        timer.stop();
        clearInterval(asking);
        signal.removeEventListener('abort', onClose);
        this.#search = undefined;
      };

      this.#search = {
        onGossip: (node, { members, leader }) => {
          this.#members = members;
          votes.set(addressOf(node), leader);
          decide();
          if (rounds === 0)
            for (const member of members) if (!votes.has(addressOf(member))) void this.#ask(member);
        },
        onFailure: (node, error) => {
          votes.delete(addressOf(node));
          failure = error;
        },
      };
      this.#askAll();
    }).finally(() => end());
  }

  close(): void {
    this.#closing.abort();
  }

  #askAll(): void {
    for (const node of [...this.#target.seeds, ...this.#members]) void this.#ask(node);
  }

  async #ask(node: EndPoint): Promise<void> {
    const address = addressOf(node);
    if (this.#asked.has(address)) return;
    this.#asked.add(address);
    const { gossipTimeout = 5 } = this.#target.options;
    let client: NodeClient | undefined;
    try {
      client = NodeClient.to(node, this.#target);
      const gossip = await client.gossip(gossipTimeout * 1000, this.#closing.signal);
      this.#search?.onGossip(node, gossip);
    } catch (error) {
      this.#search?.onFailure(node, error);
    }
    this.#asked.delete(address);
    client?.close().catch(() => {});
  }
}

/**
 * The node that names itself, and that most of those who answered name. A deposed leader that has just
 * woken still names itself, so its word alone counts only when the others have had time to speak.
 */
function elected(votes: Map<string, EndPoint | undefined>, isOneEnough: boolean): EndPoint | undefined {
  const named = [...votes.values()].map((leader) => leader && addressOf(leader));
  for (const [address, leader] of votes) {
    if (!leader || addressOf(leader) !== address) continue;
    const count = named.filter((one) => one === address).length;
    if (count > votes.size / 2 && (count > 1 || isOneEnough)) return leader;
  }
  return undefined;
}
