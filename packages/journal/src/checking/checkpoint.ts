// What a checkpoint signs.
import { canonicalJson } from './canonical.ts';
import type { Head } from './head.ts';

export interface Claim extends Head {
  journal: string;
  signed_at: string;
  platform?: Head;
  rights?: Head;
}

/** A checkpoint of any release. */
export interface Checkpoint extends Claim {
  algorithm: 'Ed25519';
  public_key: string;
  signature: string;
  full_signature?: string;
}

/** What a checkpoint of release 0.1.0 lacks. `signature` leaves them out, so that its auditors' scripts still work. */
export const LATER_FIELDS = ['platform', 'rights', 'full_signature'] as const;

export function signedText({ journal, revision, hash, signed_at }: Claim): string {
  return canonicalJson({ journal, revision, hash, signed_at });
}

export function fullySignedText({ journal, revision, hash, signed_at, platform, rights }: Claim): string {
  return canonicalJson({ journal, revision, hash, signed_at, platform, rights });
}

/** With any of the later fields, both signatures must hold. `holds` checks one, in base64, and may throw. */
export function signaturesHold(
  checkpoint: Checkpoint,
  holds: (text: string, signature: string) => boolean,
): boolean {
  const hasLaterFields = LATER_FIELDS.some((field) => field in checkpoint);
  try {
    return (
      holds(signedText(checkpoint), checkpoint.signature) &&
      (!hasLaterFields || holds(fullySignedText(checkpoint), checkpoint.full_signature ?? ''))
    );
  } catch {
    return false;
  }
}
