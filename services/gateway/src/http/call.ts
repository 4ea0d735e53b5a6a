import { isIP } from 'node:net';
import type { Db } from '@gudang/database/connect';
import type { Principal } from '@gudang/domain/identity/sign-in';
import type { Command } from '@gudang/domain/ledger/command';
import type { Actor } from '@gudang/domain/ledger/event';
import { invalid } from '@gudang/domain/ledger/refusal';
import type { State } from '@gudang/domain/ledger/state';
import { canonicalJson, type Idempotency, sha256 } from '@gudang/journal/envelope';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { answerOf } from '@gudang/journal/writer/outcome';
import type { Projection } from '@gudang/projections/runner/projection';
import { followsJournal } from '@gudang/projections/runner/runner';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Services } from '../services.ts';

const MAX_USER_AGENT_LENGTH = 500;
const IDEMPOTENCY_KEY = /^[\x20-\x7e]{1,255}$/;
const PREFERS_STALE = /(^|,)\s*stale\s*($|[,;])/i;

export function actorOf(request: FastifyRequest, user?: { id: string; username: string }): Actor {
  const { ip } = request;
  return {
    user_id: user?.id ?? null,
    username: user?.username ?? null,
    // Behind a trusted proxy the address comes from a header, which can hold anything.
    ip_address: isIP(ip) ? ip : null,
    user_agent: request.headers['user-agent']?.slice(0, MAX_USER_AGENT_LENGTH) ?? null,
  };
}

/** One request, as a route sees it: who is calling, and the way to the journals and read models. */
export class Call {
  readonly services: Services;
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  /** The uploaded file, on a route that takes one. */
  file: Buffer | undefined;
  #idempotency: Idempotency | undefined;

  constructor(services: Services, request: FastifyRequest, reply: FastifyReply) {
    this.services = services;
    this.request = request;
    this.reply = reply;
  }

  get principal(): Principal {
    const { principal } = this.request;
    if (!principal) throw new Error('A public route has no principal');
    return principal;
  }

  get tenant_id(): string {
    return this.principal.tenant.id;
  }

  get db(): Db {
    return this.services.database.readers;
  }

  /** Takes the request's `Idempotency-Key`, if any. `describe` gives what makes two requests the same. */
  useIdempotencyKey(describe: () => unknown): void {
    const key = this.request.headers['idempotency-key'];
    if (key === undefined) return;
    if (typeof key !== 'string' || !IDEMPOTENCY_KEY.test(key)) {
      throw invalid({ 'Idempotency-Key': ['must be 1 to 255 printable ASCII characters'] });
    }
    this.#idempotency = { key, request_hash: sha256(canonicalJson(describe())) };
  }

  /** Runs a command on the tenant's journal. A refusal is thrown. */
  execute<Answer>(command: Command<Answer>): Promise<Answer> {
    return this.executeOn(journalOf(this.tenant_id), command);
  }

  async executeOn<Answer>(
    journal: string,
    command: Command<Answer>,
    actor: Actor = actorOf(this.request, this.request.principal?.user),
  ): Promise<Answer> {
    const origin = { actor, request_id: this.request.id, idempotency: this.#idempotency };
    const outcome = await this.services.writers.of(journal).execute(command, origin);
    this.reply.header('gudang-revision', outcome.revision);
    if (outcome.is_replay) this.reply.header('idempotent-replayed', 'true');
    return answerOf(outcome);
  }

  /** Reads entities at a journal's head: for the few things that are keyed and have no read model. */
  async readState<Result>(journal: string, query: (state: State) => Result): Promise<Result> {
    const writer = this.services.writers.of(journal);
    await writer.catchUp();
    const { result, revision } = await writer.read(query);
    if (!this.reply.hasHeader('gudang-revision')) this.reply.header('gudang-revision', revision);
    return result;
  }

  async awaitReadModels(projections: readonly Projection[]): Promise<void> {
    const { freshness } = this.services;
    const acceptsStale = PREFERS_STALE.test(String(this.request.headers.prefer ?? ''));
    if (acceptsStale) this.reply.header('preference-applied', 'stale');
    const [revision] = await Promise.all(
      [journalOf(this.tenant_id), PLATFORM].flatMap((journal) => {
        const followers = projections.filter((projection) => followsJournal(projection, journal));
        if (followers.length === 0) return [];
        return acceptsStale ? freshness.reached(journal, followers) : freshness.catchUp(journal, followers);
      }),
    );
    this.reply.header('gudang-revision', revision);
  }
}
