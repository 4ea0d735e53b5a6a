import { isIP } from 'node:net';
import type { Db } from '@gudang/database/connect';
import type { Attempt } from '@gudang/domain/identity/counted-attempts';
import type { Permission } from '@gudang/domain/identity/permissions';
import type { Principal } from '@gudang/domain/identity/principal';
import { holds } from '@gudang/domain/identity/roles';
import type { Command } from '@gudang/domain/kernel/command';
import type { Actor } from '@gudang/domain/kernel/event';
import { type ErrorCode, invalid, type Refusal } from '@gudang/domain/kernel/refusal';
import type { State } from '@gudang/domain/kernel/state';
import type { Span } from '@gudang/domain/values/calendar';
import { canonicalJson, type Head, type Idempotency, sha256 } from '@gudang/journal/envelope';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { answerOf, KeptOutcomes, keptOutcomeKey, type Outcome } from '@gudang/journal/writer/outcome';
import type { QueryContext } from '@gudang/projections/queries/context';
import type { QueryKind, Reading, View } from '@gudang/projections/queries/reader';
import type { Projection } from '@gudang/projections/runner/projection';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Services } from '../services.ts';
import { Reliance } from './reliance.ts';

const MAX_USER_AGENT_LENGTH = 500;
const MAX_AUDITED_PATH_LENGTH = 500;
const IDEMPOTENCY_KEY = /^[\x20-\x7e]{1,255}$/;
const PREFERS_STALE = /(^|,)\s*stale\s*($|[,;])/i;
const DENIALS: readonly ErrorCode[] = ['UNAUTHORIZED', 'FORBIDDEN'];

/** Whom an event is credited to. Someone who has not signed in has a tenant at most. */
export type Agent = Partial<Pick<Principal, 'id' | 'username' | 'api_key'>> & { tenant: { id: string } };

export function actorOf(request: FastifyRequest, agent: Agent, journal: string): Actor {
  const { ip } = request;
  return {
    // Behind a trusted proxy the address comes from a header, which can hold anything.
    ip_address: ip === request.socket.remoteAddress || isIP(ip) ? (ip ?? null) : null,
    is_api_key: agent.api_key && true,
    tenant_id: journal === PLATFORM ? agent.tenant.id : undefined,
    user_agent: request.headers['user-agent']?.slice(0, MAX_USER_AGENT_LENGTH) ?? null,
    user_id: agent.id ?? null,
    username: agent.username ?? null,
  };
}

/** What an agent tried, and how it ended. */
export type Tried = Pick<Attempt, 'action' | 'entity_type' | 'error_code' | 'failures_since'>;

function attemptOf(tried: Tried, agent: Agent): Attempt {
  return {
    ...tried,
    tenant_id: agent.tenant.id,
    user_id: agent.id ?? null,
    username: agent.username ?? null,
    is_api_key: agent.api_key !== undefined,
  };
}

function refusedAttempt(command: Command, error_code: ErrorCode): Tried {
  const { action, entity_type } = command.intent();
  return { action, entity_type, error_code };
}

/** Holds a request's command to its `If-Match`, and hears the answer. */
interface VersionGuard {
  guard<Answer>(command: Command<Answer>): Command<Answer>;
  noteAnswer(answer: unknown): void;
}

/** One request, as a route sees it: who is calling, and the way to the journals and read models. */
export class Call implements QueryContext {
  readonly services: Services;
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  readonly reliance = new Reliance();
  /** The uploaded file, on a route that takes one. */
  file: Buffer | undefined;
  /** An event of the tenant's journal that the request's command is handed. */
  rests_on: Head | undefined;
  /** Set on a route that is about one record with a version. */
  version: VersionGuard | undefined;
  #idempotency: Idempotency | undefined;
  #snapshot: Db | undefined;

  constructor(services: Services, request: FastifyRequest, reply: FastifyReply) {
    this.services = services;
    this.request = request;
    this.reply = reply;
  }

  get principal(): Principal {
    this.reliance.caller = this.#principal;
    return this.#principal;
  }

  get #principal(): Principal {
    const { principal } = this.request;
    if (!principal) throw new Error('A public route has no principal');
    return principal;
  }

  get tenant_id(): string {
    return this.#principal.tenant.id;
  }

  get db(): Db {
    return this.#snapshot ?? this.services.database.readers;
  }

  get revision(): number {
    return Number(this.reply.getHeader('gudang-revision'));
  }

  now(unchangedFor?: (now: string) => Span): string {
    const now = this.services.now();
    if (unchangedFor) this.reliance.spans.add(unchangedFor(now));
    else this.reliance.is_passing = true;
    return now;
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
    agent: Agent = this.principal,
  ): Promise<Answer> {
    const guarded = this.version?.guard(command) ?? command;
    const outcome = await this.#submit(journal, guarded, agent, this.#idempotency);
    this.reply.header('gudang-revision', outcome.revision);
    if (outcome.is_replay) this.reply.header('idempotent-replayed', 'true');
    const answer = answerOf(outcome);
    this.version?.noteAnswer(answer);
    return answer;
  }

  /** Runs a command that is not the one that the request's key and revision stand for. */
  async executeAside<Answer>(
    journal: string,
    command: Command<Answer>,
    agent: Agent = this.principal,
  ): Promise<Answer> {
    return answerOf(await this.#submit(journal, command, agent, undefined));
  }

  /** Refuses the request with a 403 that the tenant's audit log shows. */
  async deny(
    refusal: Refusal,
    agent: Agent = this.principal,
    journal = journalOf(agent.tenant.id),
  ): Promise<never> {
    const [path] = this.request.url.split('?', 1);
    const attempt = { method: this.request.method, path: path?.slice(0, MAX_AUDITED_PATH_LENGTH) };
    const denial: Command<never> = {
      intent: () => ({ action: 'access_denied', entity_type: 'route', entity_id: null, attempt }),
      decide() {
        throw refusal;
      },
    };
    const tried = refusedAttempt(denial, refusal.code);
    // Asked here, so that a flood of denials takes no place in the writer's queue.
    if (this.admitAttempt(tried, agent)) {
      return answerOf(await this.#submit(journal, denial, agent, undefined, true));
    }
    this.countAttempt(tried, agent);
    throw refusal;
  }

  /** Whether an attempt may have an event of its own. If not, it is for the caller to count it. */
  admitAttempt(tried: Tried, agent: Agent): boolean {
    return this.services.attempts.admit(attemptOf(tried, agent));
  }

  /** Has the audit log show an attempt that has no event of its own, as part of a number. */
  countAttempt(tried: Tried, agent: Agent): void {
    const { ip_address } = actorOf(this.request, agent, PLATFORM);
    this.services.attempts.count(attemptOf(tried, agent), ip_address);
  }

  /** Whether the journal already keeps an answer under this request's key. */
  async isRepeated(journal: string, agent: Agent = this.principal): Promise<boolean> {
    if (!this.#idempotency) return false;
    const key = keptOutcomeKey(actorOf(this.request, agent, journal), this.#idempotency);
    const kept = await this.services.writers.of(journal).readLatest((state) => state.get(KeptOutcomes, key));
    return kept !== undefined && kept.expires_at >= this.services.now();
  }

  may(permission: Permission): boolean {
    return holds(this.#principal.role, permission);
  }

  /** Every command of a request passes here, so no refusal of a stranger and no denial escapes the bound. */
  async #submit<Answer>(
    journal: string,
    command: Command<Answer>,
    agent: Agent,
    idempotency: Idempotency | undefined,
    wasAdmitted?: true,
  ): Promise<Outcome<Answer>> {
    let isAdmitted: boolean | undefined = wasAdmitted;
    let isRecorded = true;
    const origin = {
      actor: actorOf(this.request, agent, journal),
      request_id: this.request.id,
      idempotency,
      rests_on: journal === PLATFORM ? undefined : this.rests_on,
      mayRecord: ({ code }: Refusal): boolean => {
        const isBounded = !this.request.principal || DENIALS.includes(code);
        if (isBounded) isAdmitted ??= this.admitAttempt(refusedAttempt(command, code), agent);
        isRecorded = !isBounded || isAdmitted === true;
        return isRecorded;
      },
    };
    const outcome = await this.services.writers.of(journal).execute(command, origin);
    if ('error' in outcome && !isRecorded)
      this.countAttempt(refusedAttempt(command, outcome.error.code), agent);
    return outcome;
  }

  /** Reads entities at a journal's head: for the few things that are keyed and have no read model. */
  async readState<Result>(journal: string, query: (state: State) => Result): Promise<Result> {
    this.reliance.is_passing = true;
    const writer = this.services.writers.of(journal);
    await writer.catchUp();
    const { result, head } = await writer.read(query);
    if (!this.reply.hasHeader('gudang-revision')) this.reply.header('gudang-revision', head.revision);
    return result;
  }

  /** For a command that goes by what it looks up in the read models. */
  async awaitReadModels(projections: readonly Projection[]): Promise<void> {
    const { reader } = this.services;
    await reader.catchUp(await reader.freshReading(this.tenant_id, projections));
  }

  /** What the request has to see of these read models. */
  readingOf(projections: readonly Projection[]): Reading | Promise<Reading> {
    const { method, headers } = this.request;
    const { reader, writers } = this.services;
    // A tenant that only reads needs the thread too, so another's flood of commands stands back for it.
    writers.thread.presence.note(journalOf(this.tenant_id));
    // A command's answer must show the command.
    if (method === 'POST' || !PREFERS_STALE.test(String(headers.prefer ?? ''))) {
      return reader.freshReading(this.tenant_id, projections);
    }
    this.reply.header('preference-applied', 'stale');
    return reader.staleReading(this.tenant_id, projections);
  }

  /** While `query` runs, `db` is one snapshot of the read models, and `Gudang-Revision` names it. */
  async inSnapshot<Result>(
    projections: readonly Projection[],
    query: () => Promise<Result>,
  ): Promise<Result> {
    const reading = await this.readingOf(projections);
    return this.read(await this.services.reader.catchUp(reading), 'other', query);
  }

  /** The same, in a snapshot that other queries of this kind may share. */
  read<Result>(reading: Reading, kind: QueryKind, query: (view: View) => Promise<Result>): Promise<Result> {
    return this.services.reader.read(reading, kind, async (view) => {
      this.reply.header('gudang-revision', view.revision);
      this.#snapshot = view.db;
      try {
        return await query(view);
      } finally {
        this.#snapshot = undefined;
      }
    });
  }
}
