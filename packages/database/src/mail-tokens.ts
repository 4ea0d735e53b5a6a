import type { Db } from './connect.ts';
import { hashOfToken } from './secret-tokens.ts';
import type { Tables } from './tables.ts';

export type MailToken = Tables['mail_tokens'];

/** Undefined unless the token was mailed for this purpose and has not expired. */
export function findMailToken(
  db: Db,
  token: string,
  purpose: MailToken['purpose'],
  now: string,
): Promise<MailToken | undefined> {
  return db
    .selectFrom('mail_tokens')
    .selectAll()
    .where('token_hash', '=', hashOfToken(token))
    .where('purpose', '=', purpose)
    .where('expires_at', '>', now)
    .executeTakeFirst();
}
