// `If-Match`, and the `ETag` of a record, which is `"<version>.<hash of the answer>"`.
import type { Command } from '@gudang/domain/kernel/command';
import { onlyIfCurrent, preconditionFailed } from '@gudang/domain/kernel/precondition';
import { VERSIONED_PATHS } from '../versioned-paths.ts';
import { etagOf } from './answers.ts';
import type { Call } from './call.ts';
import type { Route } from './route.ts';
import { VERSION_LENGTH, type VersionedKind, versionOf } from './versions.ts';

const RECORD_TAG = new RegExp(`^"([\\w-]{${VERSION_LENGTH}})\\.[^"]*"$`);

/** The record that a route is about, and what the route does with it. */
export interface Subject {
  kind: VersionedKind;
  use: 'shows' | 'creates' | 'changes';
}

/** It goes by the path, so an alias or a new action on a record needs no declaration. */
export function subjectOf({ method, url, status, is_lookup }: Route): Subject | undefined {
  for (const [path, kind] of Object.entries(VERSIONED_PATHS)) {
    const isOwnPath = url === path;
    const isBelow = url.startsWith(`${path}/`);
    if (method === 'GET') {
      if (isOwnPath || (isBelow && is_lookup && !url.slice(path.length).includes(':'))) {
        return { kind, use: 'shows' };
      }
    } else if (isOwnPath || isBelow) {
      return { kind, use: 'changes' };
    } else if (status === 201 && !url.includes(':') && `${url}/`.startsWith(path.replace(/:id$/, ''))) {
      return { kind, use: 'creates' };
    }
  }
  return undefined;
}

/**
 * The tags of `If-Match`. Undefined for `*` too, since a record that is not there is a 404 anyway. A weak tag
 * counts as a strong one: only a proxy that compresses answers makes them, and it leaves the record as it is.
 */
function tagsWanted({ request }: Call): string[] | undefined {
  const tags = request.headers['if-match']?.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
  return tags?.includes('*') ? undefined : tags;
}

function versionIn(tag: string): string | undefined {
  return RECORD_TAG.exec(tag)?.[1];
}

/** To ignore the header would let its sender believe that they are protected. */
export function refuseUncheckableMatch(call: Call, route: Route, subject: Subject | undefined): void {
  if (!tagsWanted(call)) return;
  const isCheckable = route.method === 'GET' ? !route.produces : subject?.use === 'changes';
  if (!isCheckable) throw preconditionFailed('This route has no ETag to compare. Send it without If-Match');
}

export function refuseUnmatchedAnswer(call: Call, etag: string | undefined): void {
  const tags = tagsWanted(call);
  if (!tags || tags.some((tag) => etag && (versionIn(tag) ?? tag) === (versionIn(etag) ?? etag))) return;
  throw preconditionFailed('The answer is not as it was when this ETag was given');
}

/** One request's record: it holds the command to `If-Match`, and learns the version to answer with. */
export class RecordVersion {
  readonly #call: Call;
  readonly #subject: Subject;
  /** Undefined for a record that is yet to be created. */
  readonly #id: string | undefined;
  readonly #wanted: string[] | undefined;
  #version: string | undefined;

  constructor(call: Call, subject: Subject, params: Record<string, string>) {
    this.#call = call;
    this.#subject = subject;
    this.#id = subject.kind.idOf?.(call, params) ?? params.id;
    this.#wanted = tagsWanted(call)?.flatMap((tag) => versionIn(tag) ?? []);
  }

  /** For the request's hash. Release 0.1.0 gave no tag with a version, so its requests keep their hashes. */
  get versionsWanted(): string[] | undefined {
    return this.#wanted?.length ? this.#wanted : undefined;
  }

  guard<Answer>(command: Command<Answer>): Command<Answer> {
    const wanted = this.#wanted;
    const id = this.#id;
    if (!wanted || !id) return command;
    return onlyIfCurrent(command, (state, now) => {
      const record = this.#subject.kind.find(state, id, now);
      return record !== undefined && wanted.includes(this.#versionOf(id, record));
    });
  }

  /** An action may answer with something else than its record, such as a label. That gets no tag. */
  noteAnswer(answer: unknown): void {
    if (typeof answer !== 'object' || answer === null) return;
    const { id = this.#subject.kind.idOf && this.#id } = answer as { id?: string };
    if (id && id === (this.#id ?? id)) this.#version = this.#versionOf(id, answer);
  }

  /** Runs the route's handler. A command's version comes from `noteAnswer`, so a replay gets the first one. */
  async around(handle: () => Promise<unknown>): Promise<unknown> {
    const { kind, use } = this.#subject;
    if (use !== 'shows' || !this.#id) return handle();
    // Loaded first, so that an edit in between makes the version older than the answer, and never newer.
    const loaded = await kind.load?.(this.#call, this.#id);
    const result = await handle();
    this.noteAnswer(kind.load ? loaded : result);
    return result;
  }

  tagOf(json: string): string | undefined {
    return this.#version && `"${this.#version}.${etagOf(json).slice(1)}`;
  }

  #versionOf(id: string, record: object): string {
    return versionOf(this.#call.services.settings.jwt_secret, this.#subject.kind, id, record);
  }
}
