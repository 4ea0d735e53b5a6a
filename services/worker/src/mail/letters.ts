import type { Db } from '@gudang/database/connect';
import { hashOfToken, newToken } from '@gudang/database/secret-tokens';
import { Users } from '@gudang/domain/identity/user';
import { settingsOf } from '@gudang/domain/settings/settings';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import type { Writers } from '@gudang/journal/writer/writers';
import type { Mail } from '@gudang/projections/mail/projection';
import type { Letter } from './transport.ts';

interface Sources {
  db: Db;
  writers: Writers;
}

const TOKEN_HOURS = { reset_password: 1, verify_email: 24 };

/** The token is made here, as the mail goes out, so that no queue or table ever holds it. */
async function issueToken(
  db: Db,
  { kind, user_id, details }: Extract<Mail, { details: { email: string } }>,
  now: string,
): Promise<string> {
  const token = newToken();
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

function timeIn(timeZone: string, instant: string): string {
  const time = new Date(instant).toLocaleString('en-GB', {
    timeZone,
    dateStyle: 'long',
    timeStyle: 'medium',
  });
  return `${time} (${timeZone})`;
}

const LOAN_NEWS = {
  loan_approved: ['Your loan is approved', 'is approved. Start it when you take the asset.'],
  loan_rejected: ['Your loan request was turned down', 'was turned down.'],
  loan_overdue: ['Your loan is overdue', 'is overdue. Please bring the asset back.'],
} as const;

/** Undefined if the borrower is an API key. It throws, to be tried again, while the assets' read model is behind. */
async function aboutLoan(
  { db, writers }: Sources,
  { kind, user_id, details }: Extract<Mail, { kind: keyof typeof LOAN_NEWS }>,
): Promise<Letter | undefined> {
  const { asset_code, name, tenant_id } = await db
    .selectFrom('assets')
    .selectAll()
    .where('id', '=', details.asset_id)
    .executeTakeFirstOrThrow();
  // From the journals, since a read model may not yet have a zone that was set just before.
  const user = await writers.of(PLATFORM).readLatest((state) => state.get(Users, user_id));
  if (!user) return undefined;
  const { timezone } = user.has_chosen_timezone
    ? user
    : await writers.of(journalOf(tenant_id)).readLatest(settingsOf);
  const [subject, news] = LOAN_NEWS[kind];
  const lines = [
    `Your loan of ${name} (${asset_code}) ${news}`,
    details.due_date && `Due: ${timeIn(timezone, details.due_date)}`,
    details.notes && `Note: ${details.notes}`,
  ];
  return { to: user.email, subject, text: `${lines.filter(Boolean).join('\n\n')}\n` };
}

export async function writeLetter(sources: Sources, mail: Mail, now: string): Promise<Letter | undefined> {
  const { db } = sources;
  switch (mail.kind) {
    case 'loan_approved':
    case 'loan_rejected':
    case 'loan_overdue':
      return aboutLoan(sources, mail);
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
