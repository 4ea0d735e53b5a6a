import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createTransport } from 'nodemailer';
import { smtpSender } from './smtp.ts';

export interface MailSettings {
  smtp_url: string | undefined;
  smtp_allow_cleartext: boolean;
  mail_from: string;
  data_dir: string;
}

export interface Letter {
  to: string;
  subject: string;
  text: string;
}

/** Sends by SMTP, or writes .eml files into the data folder when there is no server. */
export function mailTransport({
  smtp_url,
  smtp_allow_cleartext,
  mail_from,
  data_dir,
}: MailSettings): (id: string, letter: Letter) => Promise<void> {
  const messageOf = (id: string, { to, ...letter }: Letter): object => ({
    ...letter,
    from: mail_from,
    to: { name: '', address: to },
    // The same on every attempt, so that a mailbox can drop a duplicate.
    messageId: `<${id}@gudang>`,
  });
  if (smtp_url) {
    const send = smtpSender(smtp_url, smtp_allow_cleartext);
    return (id, letter) => send(messageOf(id, letter));
  }
  const composer = createTransport({ streamTransport: true, buffer: true });
  const folder = join(data_dir, 'mail');
  return async (id, letter) => {
    const { message } = await composer.sendMail(messageOf(id, letter));
    const path = join(folder, id);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(`${path}.part`, message as Buffer, { mode: 0o600 });
    await rename(`${path}.part`, `${path}.eml`);
  };
}
