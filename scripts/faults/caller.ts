import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Risks } from './risks.ts';

const ATTEMPT_MS = 4000;
const GIVE_UP_MS = 300_000;
const ID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

export interface Reply<Body> {
  status: number;
  body: Body;
  revision: number;
}

export interface Change {
  product_id: string;
  /** Null or absent for unassigned stock. */
  warehouse_id?: string | null;
  change: number;
}

/** What a command does to the books, if it is carried out. */
export interface Effect {
  movements?: Change[];
  /** What a transfer takes from a shelf or puts on one. The total stays. */
  shifts?: Change[];
  /** The reservation that it commits. */
  committed_id?: string;
  lot_change?: number;
}

export interface Answered {
  is_acknowledged: boolean;
  revision: number;
  /** It was under way while the store was made to lose things. */
  is_at_risk: boolean;
  effect: Effect | undefined;
}

/** The clients' side: it sends each request until some gateway answers it for good, and keeps the record. */
export class Caller {
  token = '';
  /** Every command's final answer, by its idempotency key. */
  readonly commands = new Map<string, Answered>();
  readonly counts = { queries: 0, retries: 0, replays: 0 };
  readonly risks = new Risks();
  /** For each product, how many movements were acknowledged that may not be lost. */
  readonly safeMovements = new Map<string, number>();
  /** Of records that may be lost, so that a 404 for them is no finding. */
  readonly #idsAtRisk = new Set<string>();
  readonly #urls: string[];
  readonly #signal: AbortSignal;
  readonly #agent = new Agent({ keepAlive: true });
  readonly #keysByRevision = new Map<number, string>();
  #sent = 0;

  constructor(urls: string[], signal: AbortSignal) {
    this.#urls = urls;
    this.#signal = signal;
  }

  /** Gives the body if the command was acknowledged, and nothing if a rule refused it. */
  async command<Body = { id: string }>(
    path: string,
    body: object = {},
    effect?: Effect,
    urls = this.#urls,
  ): Promise<Body | undefined> {
    const key = `command-${this.#sent++}`;
    const sentAt = Date.now();
    const { status, revision, body: answer } = await this.send<Body>(path, urls, body, key);
    const is_acknowledged = status < 300;
    const isRefusal = status === 422 || (status === 404 && this.#namesIdAtRisk(path + JSON.stringify(body)));
    if (!is_acknowledged && !(isRefusal && revision))
      throw new Error(`POST ${path} answered ${status} ${JSON.stringify(answer)}`);
    const is_at_risk = this.risks.since(sentAt);
    this.commands.set(key, { is_acknowledged, revision, is_at_risk, effect });
    if (is_at_risk) for (const id of JSON.stringify(answer).match(ID) ?? []) this.#idsAtRisk.add(id);
    else this.#noteSafe(key, revision, is_acknowledged ? effect : undefined);
    return is_acknowledged ? answer : undefined;
  }

  /** Creates a record that no rule should refuse, and gives its id. */
  async add(path: string, body: object): Promise<string> {
    const record = await this.command(path, body);
    if (!record) throw new Error(`${path} was refused`);
    return record.id;
  }

  async query<Body>(path: string, urls = this.#urls): Promise<Body> {
    const floor = this.risks.safeRevision;
    const { status, revision, body } = await this.send<Body>(path, urls);
    if (status !== 200) throw new Error(`GET ${path} answered ${status} ${JSON.stringify(body)}`);
    if (!(revision >= floor))
      throw new Error(`GET ${path} reflected revision ${revision}, after ${floor} was acknowledged`);
    this.counts.queries++;
    return body;
  }

  async send<Body>(path: string, urls: string[], body?: object, key?: string): Promise<Reply<Body>> {
    const deadline = Date.now() + GIVE_UP_MS;
    let pause_ms = 10;
    for (let turn = Math.floor(Math.random() * urls.length); ; turn++) {
      this.#signal.throwIfAborted();
      const url = `${urls[turn % urls.length]}/api/v1${path}`;
      const reply = await this.#attempt<Body>(url, body, key).catch((error: Error) => error);
      if (!(reply instanceof Error) && reply.status !== 503) return reply;
      if (Date.now() > deadline)
        throw new Error(
          `${url} gave no answer for ${GIVE_UP_MS} ms: ${reply instanceof Error ? reply : JSON.stringify(reply.body)}`,
        );
      this.counts.retries++;
      await sleep(pause_ms);
      pause_ms = Math.min(2 * pause_ms, 300);
    }
  }

  close(): void {
    this.#agent.destroy();
  }

  #namesIdAtRisk(request: string): boolean {
    return (request.match(ID) ?? []).some((id) => this.#idsAtRisk.has(id));
  }

  #noteSafe(key: string, revision: number, effect: Effect | undefined): void {
    const rival = this.#keysByRevision.get(revision);
    if (rival) throw new Error(`${rival} and ${key} were both answered as revision ${revision}`);
    this.#keysByRevision.set(revision, key);
    this.risks.safeRevision = Math.max(this.risks.safeRevision, revision);
    for (const { product_id } of effect?.movements ?? [])
      this.safeMovements.set(product_id, (this.safeMovements.get(product_id) ?? 0) + 1);
  }

  #attempt<Body>(url: string, body: object | undefined, key: string | undefined): Promise<Reply<Body>> {
    const headers = {
      authorization: `Bearer ${this.token}`,
      ...(body && { 'content-type': 'application/json' }),
      ...(key && { 'idempotency-key': key }),
    };
    return new Promise((resolve, reject) => {
      const options = { method: body ? 'POST' : 'GET', headers, agent: this.#agent, timeout: ATTEMPT_MS };
      const sending = request(url, options, (response) => {
        if (response.headers['idempotent-replayed']) this.counts.replays++;
        const status = response.statusCode ?? 0;
        const revision = Number(response.headers['gudang-revision']);
        text(response)
          .then((json) => resolve({ status, revision, body: JSON.parse(json) }))
          .catch(reject);
      });
      sending.on('error', reject).on('timeout', () => sending.destroy(new Error('timed out')));
      sending.end(body && JSON.stringify(body));
    });
  }
}
