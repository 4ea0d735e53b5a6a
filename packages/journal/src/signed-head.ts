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

/** What a checkpoint of release 0.1.0 lacks. `signature` leaves them out, so that its auditors' scripts still work. */
export const LATER_FIELDS = ['platform', 'rights', 'full_signature'] as const;
type LaterField = (typeof LATER_FIELDS)[number];

/** A checkpoint of any release. */
export type Checkpoint = Omit<SignedHead, LaterField> & Partial<Pick<SignedHead, LaterField>>;

type Claim = Pick<Checkpoint, 'journal' | 'revision' | 'hash' | 'signed_at' | 'platform' | 'rights'>;

function signedBytes({ journal, revision, hash, signed_at }: Claim): Buffer {
  return Buffer.from(canonicalJson({ journal, revision, hash, signed_at }));
}

function fullySignedBytes({ journal, revision, hash, signed_at, platform, rights }: Claim): Buffer {
  return Buffer.from(canonicalJson({ journal, revision, hash, signed_at, platform, rights }));
}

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
    signature: sign(null, signedBytes(claim), key).toString('base64'),
    full_signature: sign(null, fullySignedBytes(claim), key).toString('base64'),
  };
}

/** By the key that it names, unless another is given. With any of the later fields, both signatures must hold. */
export function isSigned(head: Checkpoint, key: KeyObject | string = head.public_key): boolean {
  const holds = (bytes: Buffer, signature = ''): boolean =>
    verify(null, bytes, key, Buffer.from(signature, 'base64'));
  const hasLaterFields = LATER_FIELDS.some((field) => field in head);
  try {
    return (
      holds(signedBytes(head), head.signature) &&
      (!hasLaterFields || holds(fullySignedBytes(head), head.full_signature))
    );
  } catch {
    return false;
  }
}
