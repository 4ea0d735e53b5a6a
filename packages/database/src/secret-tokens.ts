import { hash, randomBytes } from 'node:crypto';

/** Only this is stored. A token has too much entropy to be guessed from it, so the hash need not be slow. */
export function hashOfToken(token: string): string {
  return hash('sha256', token, 'hex');
}

export function newToken(): string {
  return randomBytes(24).toString('hex');
}
