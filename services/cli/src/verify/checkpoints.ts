import { createPublicKey, type KeyObject } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { LATER_FIELDS } from '@gudang/journal/checking/checkpoint';
import { type Checkpoint, isSigned, SignedHead } from '@gudang/journal/signed-head';
import { givesFieldTwice } from '@gudang/journal/spelling';
import { Check } from 'typebox/value';
import { linesOf } from '../files.ts';

const OfAnyRelease = {
  ...SignedHead,
  required: SignedHead.required.filter((field) => !LATER_FIELDS.some((later) => later === field)),
  additionalProperties: true,
};

async function readCheckpoint(path: string, key: KeyObject | undefined): Promise<Checkpoint> {
  let text = '';
  for await (const line of linesOf(path)) if (text.length < 65_536) text += line;
  let checkpoint: unknown;
  try {
    checkpoint = JSON.parse(text);
  } catch {}
  if (!Check(OfAnyRelease, checkpoint) || givesFieldTwice(text, checkpoint))
    throw new Error(`${path} is not a checkpoint, as GET /events/checkpoint gives one`);
  if (!isSigned(checkpoint as Checkpoint, key))
    throw new Error(`The signature of ${path} is not valid${key ? ' for this public key' : ''}`);
  return checkpoint as Checkpoint;
}

export async function readCheckpoints(paths: string[], keyPath: string | undefined): Promise<Checkpoint[]> {
  const key = keyPath === undefined ? undefined : createPublicKey(await readFile(keyPath));
  return Promise.all(paths.map((path) => readCheckpoint(path, key)));
}

/** A checkpoint whose later fields were stripped passes for an old one, so its reader must hear what it lacks. */
export function coverageLines(checkpoints: Checkpoint[]): string[] {
  return checkpoints
    .filter(({ platform }) => !platform)
    .map(
      ({ signed_at }) =>
        `The checkpoint of ${signed_at} signs neither the platform journal nor the rights extract, so it proves nothing about roles.`,
    );
}
