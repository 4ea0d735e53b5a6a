import {
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
  sign,
  verify,
} from 'node:crypto';
import type { Db } from '@gudang/database/connect';
import { keptValue } from '@gudang/database/kept-value';
import { Choice, Instant, Shape } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';
import { canonicalJson } from './envelope.ts';

/** What the API calls a checkpoint. */
export const SignedHead = Shape({
  journal: Type.String(),
  revision: Type.Integer({ minimum: 0 }),
  hash: Type.String(),
  signed_at: Instant,
  algorithm: Choice(['Ed25519']),
  public_key: Type.String({ description: 'In PEM.' }),
  signature: Type.String({
    description: 'In base64, over the RFC 8785 form of `journal`, `revision`, `hash` and `signed_at`.',
  }),
});
export type SignedHead = Static<typeof SignedHead>;

type Claim = Pick<SignedHead, 'journal' | 'revision' | 'hash' | 'signed_at'>;

function signedBytes({ journal, revision, hash, signed_at }: Claim): Buffer {
  return Buffer.from(canonicalJson({ journal, revision, hash, signed_at }));
}

/** One for an installation, made when it is first needed. */
export async function signingKeyOf(db: Db): Promise<KeyObject> {
  const fresh = (): string =>
    String(generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }));
  return createPrivateKey(await keptValue(db, 'signing_key', fresh));
}

export function signHead(claim: Claim, key: KeyObject): SignedHead {
  return {
    ...claim,
    algorithm: 'Ed25519',
    public_key: String(createPublicKey(key).export({ type: 'spki', format: 'pem' })),
    signature: sign(null, signedBytes(claim), key).toString('base64'),
  };
}

/** By the key that it names, unless another is given. */
export function isSigned(head: SignedHead, key: KeyObject | string = head.public_key): boolean {
  try {
    return verify(null, signedBytes(head), key, Buffer.from(head.signature, 'base64'));
  } catch {
    return false;
  }
}
