// Fingerprints of all that has a version. Whatever was stored under a version is read as that version
// promises, so a fingerprint may change only when its version does.
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Entities } from '@gudang/cli/verify/entities';
import { eventTypes, STATE_VERSION } from '@gudang/domain/events';
import { canonicalJson, type Envelope, sha256 } from '@gudang/journal/envelope';
import { projections } from '@gudang/projections/projections';
import { writerOf } from '@gudang/projections/runner/apply';
import { followsJournal, type Projection } from '@gudang/projections/runner/projection';

export const VERSIONS_FILE = 'test/contract/versions.json';
const STORED = 'test/stored';

export interface Versioned {
  version: number;
  /** By the part that each is of. */
  fingerprints: Record<string, string>;
}

/** By `event TYPE`, `projection NAME` and `entities`. */
export type Versions = Record<string, Versioned>;

type Journals = Map<string, Envelope[]>;

function fingerprintOf(value: unknown): string {
  return sha256(canonicalJson(value)).slice(0, 12);
}

/** The journals in each stored release's backup. Together they hold every type of event. */
function storedJournals(): Map<string, Journals> {
  const releases = new Map<string, Journals>();
  for (const folder of readdirSync(STORED, { withFileTypes: true })) {
    if (!folder.isDirectory()) continue;
    const journals: Journals = new Map();
    const text = gunzipSync(readFileSync(`${STORED}/${folder.name}/backup.gz`)).toString();
    for (const line of text.trimEnd().split('\n')) {
      const event = JSON.parse(line) as Envelope;
      if (event.hash) journals.set(event.journal, [...(journals.get(event.journal) ?? []), event]);
    }
    releases.set(folder.name, journals);
  }
  return releases;
}

/** Words for people, and who may see a field, say nothing of what is stored. */
const FREE_KEYWORDS = ['description', 'x-message', 'x-needs', 'x-hidden-as-null'];

/** A field that is called `description` is an object, and stays. */
function storedFormOf(schema: object): unknown {
  const isFree = (key: string, value: unknown): boolean =>
    FREE_KEYWORDS.includes(key) && typeof value !== 'object';
  return JSON.parse(JSON.stringify(schema, (key, value) => (isFree(key, value) ? undefined : value)));
}

/** An entity has no schema, so it is known by what the stored journals fold to: that is what a snapshot holds. */
function entityFingerprints(releases: Map<string, Journals>): Record<string, string> {
  const fingerprints: Record<string, string> = {};
  for (const [release, journals] of releases) {
    const all: Record<string, unknown> = {};
    for (const [journal, events] of journals) {
      const entities = new Entities();
      entities.fold(events);
      all[journal] = Object.fromEntries(entities.byKey);
    }
    fingerprints[`what ${release} folds to`] = fingerprintOf(all);
  }
  return fingerprints;
}

/** The values that it would write to its own tables, without a database. */
async function rowsOf(projection: Projection, journals: Journals): Promise<unknown[]> {
  const written: unknown[] = [];
  for (const [journal, events] of journals) {
    if (!followsJournal(projection, journal)) continue;
    await writerOf({ journal, projections: [projection], events })(async (_statement, values) => {
      written.push(values);
      return [];
    });
  }
  return written;
}

export async function presentVersions(): Promise<Versions> {
  const releases = storedJournals();
  const versions: Versions = {
    entities: { version: STATE_VERSION, fingerprints: entityFingerprints(releases) },
  };
  for (const projection of projections) {
    const { name, version, tables, totals } = projection;
    // The outbox has no table that a new version would build again.
    if (Object.keys(tables).length === 0) continue;
    const fingerprints: Record<string, string> = {
      'its tables': fingerprintOf(JSON.stringify([tables, totals])),
    };
    for (const [release, journals] of releases)
      fingerprints[`its rows for ${release}`] = fingerprintOf(await rowsOf(projection, journals));
    versions[`projection ${name}`] = { version, fingerprints };
  }
  for (const { type, version, schema } of eventTypes)
    versions[`event ${type}`] = {
      version,
      fingerprints: { 'its schema': fingerprintOf(storedFormOf(schema)) },
    };
  return versions;
}

export function recordedVersions(): Versions {
  return JSON.parse(readFileSync(VERSIONS_FILE, 'utf8'));
}

function remedyFor(name: string): string {
  if (name === 'entities') return 'raise STATE_VERSION';
  return name.startsWith('event ')
    ? 'add a step to its upgrades, or one to postingUpgrades if the posting changed'
    : 'raise its version';
}

/** A sentence for each thing that has changed while its version has not gone up. */
export function unversionedChanges(recorded: Versions, present: Versions): string[] {
  const problems: string[] = [];
  for (const [name, before] of Object.entries(recorded)) {
    const now = present[name];
    if (!now) {
      if (name.startsWith('event ')) problems.push(`${name} is gone, and journals still hold it`);
      continue;
    }
    if (now.version < before.version) problems.push(`${name} has gone back from version ${before.version}`);
    if (now.version !== before.version) continue;
    const changed = Object.keys(before.fingerprints).filter(
      (part) => part in now.fingerprints && before.fingerprints[part] !== now.fingerprints[part],
    );
    if (changed.length > 0) problems.push(`${name} changed in ${changed.join(' and ')}: ${remedyFor(name)}`);
  }
  return problems;
}

export class UnversionedChanges extends Error {}

/** The text of the record. It refuses to take in a change that has no new version. */
export async function versionsText(): Promise<string> {
  const present = await presentVersions();
  const problems = unversionedChanges(recordedVersions(), present);
  if (problems.length > 0) throw new UnversionedChanges(problems.join('\n'));
  const lines = Object.entries(present).map(
    ([name, one]) => `  ${JSON.stringify(name)}: ${JSON.stringify(one)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}
