import { PasswordResetRequested } from '@gudang/domain/identity/recovery';
import { UserCreated, UserUpdated } from '@gudang/domain/identity/user-events';
import type { EventType } from '@gudang/domain/ledger/event';
import { type Handler, on, type Projection } from '../runner/projection.ts';

export type MailOrder = { user_id: string } & (
  | { kind: 'verify_email'; details: { email: string } }
  | { kind: 'reset_password'; details: { email: string; credential_id: string } }
);

/** `settled_at` is when it was sent or, with an `error`, given up. */
export type Mail = MailOrder & {
  id: string;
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
  return on(kind, ({ id, data, recorded_at }, { rows }) => {
    const order = orderOf(data);
    if (order)
      rows.insertOnce('mails', { ...order, id, created_at: recorded_at, settled_at: null, error: null });
  });
}

/** The outbox. Its table is not a read model and is never dropped, so a rebuild orders no mail twice. */
export const mailProjection: Projection = {
  name: 'mail',
  version: 1,
  journals: 'all',
  tables: {},
  handlers: [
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
