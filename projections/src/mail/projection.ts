import { LoanSteps, type Step } from '@gudang/domain/assets/loan';
import { PasswordResetRequested } from '@gudang/domain/identity/recovery';
import { UserCreated, UserUpdated } from '@gudang/domain/identity/user-events';
import type { EventType } from '@gudang/domain/kernel/event';
import { type Handler, on, type Projection } from '../runner/projection.ts';

const LOAN_NEWS = ['approved', 'rejected', 'overdue'] as const;

export type MailOrder = { user_id: string } & (
  | { kind: 'verify_email'; details: { email: string } }
  | { kind: 'reset_password'; details: { email: string; credential_id: string } }
  | { kind: `loan_${(typeof LOAN_NEWS)[number]}`; details: Pick<Step, 'asset_id' | 'due_date' | 'notes'> }
);

/** `settled_at` is when it was sent or, with an `error`, given up. */
export type Mail = MailOrder & {
  id: string;
  /** Of the event that ordered it. Null in rows from before this was kept. */
  journal: string | null;
  created_at: string;
  settled_at: string | null;
  error: string | null;
};

declare module '@gudang/database/tables' {
  interface Tables {
    mails: Mail;
  }
}

function mailOn<Data>(kind: EventType<Data>, orderOf: (data: Data) => MailOrder | undefined): Handler {
  return on(kind, ({ id, journal, data, recorded_at }, { rows }) => {
    const order = orderOf(data);
    if (order)
      rows.insertOnce('mails', {
        ...order,
        id,
        journal,
        created_at: recorded_at,
        settled_at: null,
        error: null,
      });
  });
}

/** The outbox. Its table is not a read model, and keeps a row until the mail is too old to send, so a rebuild sends nothing. */
export const mailProjection: Projection = {
  name: 'mail',
  version: 1,
  journals: 'all',
  tables: {},
  // What was sent stays, so that it is not ordered again.
  removeRows: (run, journal) => run('DELETE FROM mails WHERE journal = $1 AND settled_at IS NULL', [journal]),
  handlers: [
    ...LOAN_NEWS.map((news) =>
      mailOn(LoanSteps[news], ({ user_id, asset_id, due_date, notes }) => ({
        kind: `loan_${news}`,
        user_id,
        details: { asset_id, due_date, notes },
      })),
    ),
    mailOn(UserCreated, ({ user_id, email, status }) =>
      status === 'PENDING' ? { kind: 'verify_email', user_id, details: { email } } : undefined,
    ),
    mailOn(UserUpdated, ({ user_id, new_values: { email } }) =>
      email ? { kind: 'verify_email', user_id, details: { email } } : undefined,
    ),
    mailOn(PasswordResetRequested, ({ account }) => {
      if (!account) return undefined;
      const { user_id, email, credential_id } = account;
      return { kind: 'reset_password', user_id, details: { email, credential_id } };
    }),
  ],
};
