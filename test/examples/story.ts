// A day at a coffee merchant's, which calls every route. It gives the examples of the API's description.
import { newInstallation } from '../support/environment.ts';
import { startParts, testClock } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { equipment } from './equipment.ts';
import { people } from './people.ts';
import { recorder } from './recorder.ts';
import { files, history, reports, webhooks } from './records.ts';
import { masterData, shop } from './shop.ts';
import { trade } from './trade.ts';

export const EXAMPLES_FILE = 'services/gateway/src/description/examples.json';

/** The README's, so that the example of signing in works for someone who has followed it. */
const ADMIN = { username: 'superadmin', password: 'Choose-0ne!' };

export async function recordExamples(t) {
  const clock = testClock();
  clock.set('2026-05-11T08:00:00Z');
  const mail = await mailServer(t);
  const receiver = await webhookReceiver(t);
  const env = await newInstallation(t, {
    GUDANG_ADMIN_PASSWORD: ADMIN.password,
    GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on',
    GUDANG_OVERDUE_CHECK_SECONDS: '86400',
    SMTP_URL: mail.url,
  });
  const { url } = await startParts(t, env, ['gateway', 'worker'], clock);
  const { as, examples } = recorder(url, clock);
  const api = as((await as().post('/auth/login', ADMIN)).token);

  const places = await shop(api);
  const master = await masterData(api, places);
  const { lot } = await trade(api, { ...places, ...master });
  await equipment(api, clock);
  await reports(api, lot);
  await history(api);
  await files(api);
  await webhooks(api, receiver);
  await people(api, as, mail);
  return examples();
}
