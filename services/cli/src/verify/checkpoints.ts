import { createPublicKey, type KeyObject } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { isSigned, SignedHead } from '@gudang/journal/signed-head';
import { Check } from 'typebox/value';
import { linesOf } from '../files.ts';

async function readCheckpoint(path: string, key: KeyObject | undefined): Promise<SignedHead> {
  let text = '';
  for await (const line of linesOf(path)) if (text.length < 65_536) text += line;
  let checkpoint: unknown;
  try {
    checkpoint = JSON.parse(text);
  } catch {}
  if (!Check({ ...SignedHead, additionalProperties: true }, checkpoint))
    throw new Error(`${path} is not a checkpoint, as GET /events/checkpoint gives one`);
  if (!isSigned(checkpoint as SignedHead, key))
    throw new Error(`The signature of ${path} is not valid${key ? ' for this public key' : ''}`);
  return checkpoint as SignedHead;
}

export async function readCheckpoints(paths: string[], keyPath: string | undefined): Promise<SignedHead[]> {
  const key = keyPath === undefined ? undefined : createPublicKey(await readFile(keyPath));
  return Promise.all(paths.map((path) => readCheckpoint(path, key)));
}
