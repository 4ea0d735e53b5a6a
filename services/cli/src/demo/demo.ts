import { tenantIdsOf } from '@gudang/domain/identity/user';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { changeSettings } from '@gudang/domain/settings/settings';
import { dayOf } from '@gudang/domain/values/calendar';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { answerOf } from '@gudang/journal/writer/outcome';
import { Writers } from '@gudang/journal/writer/writers';
import { addTenant } from '../accounts.ts';
import type { Installation } from '../installation.ts';
import { generatePassword } from '../passwords.ts';
import { ensureFirstUser } from '../serve.ts';
import { equipment } from './equipment.ts';
import { nestTrade } from './nest-trade.ts';
import { shop } from './shop.ts';
import { DAYS, type Stage } from './stage.ts';
import { supplies } from './supplies.ts';
import { wholesale } from './wholesale.ts';

const DAY_MS = 86_400_000;
const TIME_ZONE = 'Asia/Jakarta';

/** Fills a new tenant, and returns what to tell the user. */
export async function runDemo(installation: Installation): Promise<string> {
  const { database, settings, onClose } = installation;
  await ensureFirstUser(installation);
  const password = generatePassword();
  const user = await addTenant(
    database.db,
    installation.writers.of(PLATFORM),
    { name: 'Demo nest trader', slug: 'demo' },
    password,
  );

  const start_ms = Date.parse(installation.now()) - DAYS * DAY_MS;
  let clock_ms = start_ms;
  let seed = 1;
  const writers = new Writers({
    ...installation,
    now: () => new Date(clock_ms).toISOString(),
    cache_bytes: 1 << 26,
  });
  onClose(() => writers.close());
  const writer = writers.of(journalOf(tenantIdsOf(user)[0] as string));
  const owner = { ...SYSTEM, user_id: user.id, username: user.username };
  const stage: Stage = {
    run: async (command) => answerOf(await writer.execute(command, { actor: owner, request_id: 'demo' })),
    day: (offset = 0) => dayOf(new Date(clock_ms + offset * DAY_MS).toISOString(), TIME_ZONE),
    between(least, most) {
      seed = (seed * 48_271) % 2_147_483_647;
      return least + (seed % (most - least + 1));
    },
  };

  await stage.run(changeSettings({ timezone: TIME_ZONE }));
  const acts = [
    await nestTrade(stage),
    await supplies(stage),
    await equipment(stage),
    await shop(stage),
    await wholesale(stage),
  ];
  for (let day = 0; day < DAYS; day++) {
    clock_ms = start_ms + day * DAY_MS;
    for (const act of acts) await act.playDay(day);
  }

  const api = `http://${settings.host}:${settings.port}/api/v1`;
  const login = JSON.stringify({ username: user.username, password });
  return [
    `Made a tenant with a year of trade, in ${writer.head.revision} events.`,
    `User: ${user.username}\nPassword: ${password}`,
    'With the server running, sign in:',
    `  TOKEN=$(curl -s ${api}/auth/login -H 'Content-Type: application/json' \\\n    -d '${login}' | node -p 'JSON.parse(fs.readFileSync(0)).token')`,
    'Then try:',
    ...acts
      .flatMap((act) => act.suggestions())
      .map(([path, what]) => `  # ${what}\n  curl -H "Authorization: Bearer $TOKEN" '${api}${path}'`),
  ].join('\n\n');
}
