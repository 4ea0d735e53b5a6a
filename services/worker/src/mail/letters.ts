import type { Db } from '@gudang/database/connect';
import { hashOfToken, newToken } from '@gudang/database/secret-tokens';
import type { Mail } from '@gudang/projections/mail/projection';
import type { Letter } from './transport.ts';

const TOKEN_HOURS = { reset_password: 1, verify_email: 24 };

/** The token is made here, as the mail goes out, so that no queue or table ever holds it. */
async function issueToken(db: Db, { kind, user_id, details }: Mail, now: string): Promise<string> {
  const token = newToken();
  await db.deleteFrom('mail_tokens').where('expires_at', '<', now).execute();
  await db
    .insertInto('mail_tokens')
    .values({
      token_hash: hashOfToken(token),
      purpose: kind,
      user_id,
      email: details.email,
      credential_id: 'credential_id' in details ? details.credential_id : null,
      expires_at: new Date(Date.parse(now) + TOKEN_HOURS[kind] * 3_600_000).toISOString(),
    })
    .execute();
  return token;
}

export async function writeLetter(db: Db, mail: Mail, now: string): Promise<Letter> {
  switch (mail.kind) {
    case 'verify_email':
      return {
        to: mail.details.email,
        subject: 'Confirm your email address',
        text: `This address was given for a Gudang account.
To confirm it, send this token to POST /api/v1/auth/verify-email.

Token: ${await issueToken(db, mail, now)}

It works once, for 24 hours. If this was not you, ignore this mail.
`,
      };
    case 'reset_password':
      return {
        to: mail.details.email,
        subject: 'Reset your password',
        text: `Someone asked to reset the password of your Gudang account.
Send this token and a new_password to POST /api/v1/auth/reset-password.

Token: ${await issueToken(db, mail, now)}

It works once, for one hour. If this was not you, ignore this mail.
`,
      };
  }
}
