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
import {
  type Checkpoint,
  type Claim,
  fullySignedText,
  signaturesHold,
  signedText,
} from './checking/checkpoint.ts';

export type { Checkpoint };

const PLACE = { revision: Type.Integer({ minimum: 0 }), hash: Type.String() };

/** What the API calls a checkpoint. */
export const SignedHead = Shape({
  journal: Type.String(),
  ...PLACE,
  signed_at: Instant,
  algorithm: Choice(['Ed25519']),
  public_key: Type.String({ description: 'In PEM.' }),
  signature: Type.String({
    description: 'In base64, over the RFC 8785 form of `journal`, `revision`, `hash` and `signed_at`.',
  }),
  platform: Shape(PLACE, { description: 'The head of the journal of users, tenants and roles.' }),
  rights: Shape(PLACE, {
    description: "The head of the tenant's rights extract, at that place of the platform journal.",
  }),
  full_signature: Type.String({
    description: 'Like `signature`, over those four fields with `platform` and `rights`.',
  }),
});
export type SignedHead = Static<typeof SignedHead>;

/** One for an installation, made when it is first needed. */
export async function signingKeyOf(db: Db): Promise<KeyObject> {
  const fresh = (): string =>
    String(generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }));
  return createPrivateKey(await keptValue(db, 'signing_key', fresh));
}

export function signHead(claim: Required<Claim>, key: KeyObject): SignedHead {
  return {
    ...claim,
    algorithm: 'Ed25519',
    public_key: String(createPublicKey(key).export({ type: 'spki', format: 'pem' })),
    signature: sign(null, Buffer.from(signedText(claim)), key).toString('base64'),
    full_signature: sign(null, Buffer.from(fullySignedText(claim)), key).toString('base64'),
  };
}

/** By the key that it names, unless another is given. */
export function isSigned(head: Checkpoint, key: KeyObject | string = head.public_key): boolean {
  return signaturesHold(head, (text, signature) =>
    verify(null, Buffer.from(text), key, Buffer.from(signature, 'base64')),
  );
}
