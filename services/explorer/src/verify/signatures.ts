// Checkpoints and keys. The browser's own cryptography is missing on plain HTTP, and its Ed25519 in older releases.
import { type Checkpoint, signaturesHold } from '@gudang/journal/checking/checkpoint';
import { givesFieldTwice } from '@gudang/journal/spelling';
import { ed25519 } from '@noble/curves/ed25519.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { fieldsIn, shortTextOf } from './sources.ts';

/** Every Ed25519 key in PEM starts alike, with the name of its algorithm. The last 32 bytes are the key. */
const PEM = /-----BEGIN PUBLIC KEY-----(MCowBQYDK2VwAyEA[A-Za-z0-9+/]{43}=)-----END PUBLIC KEY-----/;
const KEY_BYTES = 32;

export interface Key {
  bytes: Uint8Array;
  /** The SHA-256 of the key in DER. */
  fingerprint: string;
}

export interface CheckpointFile {
  file: File;
  checkpoint?: Checkpoint;
  /** Of the key that it was checked against, or that signed it in place of the trusted one. */
  fingerprint?: string;
  /** Why it cannot be used, as the end of a sentence that starts with its name. */
  flaw?: string;
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

function keyIn(pem: string): Key | undefined {
  const base64 = PEM.exec(pem.replace(/[\r\n]/g, ''))?.[1];
  if (!base64) return undefined;
  const der = fromBase64(base64);
  return { bytes: der.slice(-KEY_BYTES), fingerprint: bytesToHex(sha256(der)) };
}

export async function readKey(file: File): Promise<Key> {
  const key = keyIn(await shortTextOf(file));
  if (!key) throw new Error(`${file.name} is not an Ed25519 public key in PEM`);
  return key;
}

function isPlace(value: unknown): boolean {
  const { revision, hash } = Object(value);
  return Number.isInteger(revision) && revision >= 0 && typeof hash === 'string';
}

function checkpointIn(text: string): Checkpoint | undefined {
  const fields = fieldsIn(text);
  const {
    journal,
    signed_at,
    algorithm,
    public_key,
    signature,
    platform,
    rights,
    full_signature = '',
  } = fields;
  const isCheckpoint =
    algorithm === 'Ed25519' &&
    [journal, signed_at, public_key, signature, full_signature].every((value) => typeof value === 'string') &&
    [fields, platform, rights].every((place) => place === undefined || isPlace(place)) &&
    !Number.isNaN(Date.parse(signed_at as string)) &&
    !givesFieldTwice(text, fields);
  return isCheckpoint ? (fields as unknown as Checkpoint) : undefined;
}

function isSignedBy(checkpoint: Checkpoint, key: Key): boolean {
  // RFC 8032's rules, and not the looser ones under which a made-up key accepts any text.
  return signaturesHold(checkpoint, (text, signature) =>
    ed25519.verify(fromBase64(signature), utf8ToBytes(text), key.bytes, { zip215: false }),
  );
}

async function readCheckpoint(file: File, trusted: Key | undefined): Promise<CheckpointFile> {
  const checkpoint = checkpointIn(await shortTextOf(file));
  if (!checkpoint) return { file, flaw: 'is not a checkpoint' };
  const carried = keyIn(checkpoint.public_key);
  const signer = [trusted, carried].find((key) => key && isSignedBy(checkpoint, key));
  const read = { file, checkpoint, fingerprint: (signer ?? carried)?.fingerprint };
  if (!signer) return { ...read, flaw: 'has a signature that is not valid' };
  if (trusted && signer !== trusted)
    return { ...read, flaw: 'is signed by another key than the one you trust' };
  return read;
}

/** An installation has one key, so all must be signed by the trusted key, or else by the key of the first. */
export async function readCheckpoints(files: File[], trusted: Key | undefined): Promise<CheckpointFile[]> {
  const all = await Promise.all(files.map((file) => readCheckpoint(file, trusted)));
  const first = all.find(({ flaw }) => !flaw);
  return all.map((read) =>
    read.flaw || read.fingerprint === first?.fingerprint
      ? read
      : { ...read, flaw: `is signed by another key than ${first?.file.name}` },
  );
}
