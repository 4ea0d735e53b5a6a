// What a check that found no fault proves, and what it does not, in an auditor's words.

import { placeSignedIn } from '@gudang/journal/checking/proof';
import { counted, formatNumber, formatTime } from '../ui/format.ts';
import type { Findings } from './check.ts';
import type { Walked } from './walk.ts';

export function signingTime(signed_at: string): string {
  return `${formatTime(signed_at, 'UTC')} UTC`;
}

function span(from: number, to: number): string {
  return from === to
    ? `revision ${formatNumber(to)}`
    : `revisions ${formatNumber(from)} to ${formatNumber(to)}`;
}

/** Of the checkpoints that the auditor kept, the oldest of those that sign the most of a chain. */
function furthestKept(
  { checkpoints, fresh }: Findings,
  { journal }: Walked,
): { revision: number; signed_at: string } | undefined {
  return checkpoints
    .flatMap(({ file, checkpoint }) => {
      const place = file !== fresh && checkpoint && placeSignedIn(journal, checkpoint);
      return place && place.revision > 0 ? { revision: place.revision, signed_at: checkpoint.signed_at } : [];
    })
    .sort((one, other) => other.revision - one.revision || one.signed_at.localeCompare(other.signed_at))[0];
}

/** The one sentence that goes under the verdict. */
export function gistOf(findings: Findings, journal: Walked): string {
  const kept = furthestKept(findings, journal);
  if (kept)
    return `Nothing in ${span(1, kept.revision)} has changed since you took the checkpoint of ${signingTime(kept.signed_at)}.`;
  if (findings.fresh)
    return 'It fits the checkpoint that this server signed just now, which proves nothing about the past. Save that checkpoint, and add it next time.';
  if (journal.signed_revision === undefined)
    return 'Anyone who can write to the file could have rewritten the events and their hashes. Add a checkpoint that you kept.';
  return 'The checkpoint was signed before there was any event.';
}

export function provedBy(findings: Findings, journal: Walked): string[] {
  const { rights, fresh, has_trusted_key, checkpoints } = findings;
  const { revision } = journal.head;
  const claims = [
    revision === 0
      ? 'The journal has no events, and had none at any checkpoint.'
      : `The chain of ${counted(revision, 'event')} has no gap, and each hash fits its event and the one before.`,
  ];
  const kept = furthestKept(findings, journal);
  if (kept)
    claims.push(
      `In ${span(1, kept.revision)}, nothing has been changed, added, removed or reordered since you took the checkpoint of ${signingTime(kept.signed_at)}.`,
    );
  if (fresh)
    claims.push(
      `The server signs this history today, up to revision ${formatNumber(journal.signed_revision ?? 0)}.`,
    );
  if (rights) {
    const keptRights = furthestKept(findings, rights);
    const since = keptRights
      ? ` Up to entry ${formatNumber(keptRights.revision)}, it is as it was signed on ${signingTime(keptRights.signed_at)}.`
      : '';
    claims.push(
      `The rights extract, with ${counted(rights.head.revision, 'entry', 'entries')}, fits its hashes too.${since}`,
    );
  }
  if (has_trusted_key && checkpoints.length > 0)
    claims.push('Every checkpoint is signed by the key that you trust.');
  return claims;
}

function unsignedTail({ head, signed_revision }: Walked, chain: string): string[] {
  if (head.revision <= (signed_revision ?? 0)) return [];
  const tail = span((signed_revision ?? 0) + 1, head.revision);
  return [
    `Anything about ${tail} of ${chain}. That part is unsigned, and could have been rewritten with its hashes.`,
  ];
}

export function notProvedBy(findings: Findings, journal: Walked): string[] {
  const { rights, fresh, has_trusted_key, checkpoints } = findings;
  const claims = unsignedTail(journal, 'the journal');
  if (rights) claims.push(...unsignedTail(rights, 'the rights extract'));
  const keptUpTo = furthestKept(findings, journal)?.revision ?? 0;
  const signedUpTo = journal.signed_revision ?? 0;
  if (fresh && keptUpTo < signedUpTo)
    claims.push(
      `The past of ${span(keptUpTo + 1, signedUpTo)}. Only the checkpoint fetched just now covers that part, and the server can sign any history.`,
    );
  if (keptUpTo > 0)
    claims.push(
      'That an event was not rewritten before the first checkpoint that covers it. The operator holds the key.',
    );
  if (checkpoints.length > 0 && !has_trusted_key)
    claims.push(
      'Whose key signed. Each checkpoint was checked against the key that it carries: compare its fingerprint with one that you noted, or add a public key.',
    );
  if (!rights) claims.push('Who held which role. That takes the rights extract.');
  else claims.push('That the rights extract was complete when it was signed.');
  claims.push(
    'That the stock adds up. The browser checks hashes and signatures; “gudang verify” also checks every balance.',
    "That an event is true, or that its time is. Both are the installation's word.",
  );
  if (fresh)
    claims.push(
      'That this page is honest. The operator serves it, and could make it say anything. Keep the standalone verifier, and check the downloads with that.',
    );
  return claims;
}
