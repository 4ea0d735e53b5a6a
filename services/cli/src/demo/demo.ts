import { tenantIdBySlug } from '@gudang/domain/identity/tenant';
import { tenantIdsOf, type User } from '@gudang/domain/identity/user';
import type { Command } from '@gudang/domain/kernel/command';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { changeSettings } from '@gudang/domain/settings/settings';
import { boundsOfDay, dayOf } from '@gudang/domain/values/calendar';
import type { Envelope } from '@gudang/journal/envelope';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { answerOf, type Outcome } from '@gudang/journal/writer/outcome';
import { Writers } from '@gudang/journal/writer/writers';
import { addTenant } from '../accounts.ts';
import type { Installation } from '../installation.ts';
import { generatePassword } from '../passwords.ts';
import { ensureFirstUser } from '../serve.ts';
import { equipment } from './equipment.ts';
import { mishaps } from './mishaps.ts';
import { nestTrade } from './nest-trade.ts';
import { shop } from './shop.ts';
import { type Act, DAYS, type Stage } from './stage.ts';
import { supplies } from './supplies.ts';
import { wholesale } from './wholesale.ts';

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
const OPENING_HOUR_MS = 8 * 60 * MINUTE_MS;
/** Less than a cart's life, so that one can still be committed. */
const COMMAND_MS = 11 * MINUTE_MS;
const TIME_ZONE = 'Asia/Jakarta';
const SLUG = 'demo';

interface Demo {
  username: string;
  password: string;
  events: number;
  acts: Act[];
}

/** Plays a year that ends yesterday, in working hours. */
async function playYear(installation: Installation, user: User): Promise<Pick<Demo, 'events' | 'acts'>> {
  const today_ms = Date.parse(boundsOfDay(dayOf(installation.now(), TIME_ZONE), TIME_ZONE).start);
  const openingOf = (day: number): number => today_ms + (day - DAYS) * DAY_MS + OPENING_HOUR_MS;
  let clock_ms = openingOf(-1);
  let seed = 1;
  const writers = new Writers({
    ...installation,
    now: () => new Date(clock_ms).toISOString(),
    cache_bytes: 1 << 26,
  });
  installation.onClose(() => writers.close());
  const journal = journalOf(tenantIdsOf(user)[0] as string);
  const writer = writers.of(journal);
  const actor = { ...SYSTEM, user_id: user.id, username: user.username };

  function execute<Answer>(command: Command<Answer>): Promise<Outcome<Answer>> {
    clock_ms += COMMAND_MS;
    return writer.execute(command, { actor, request_id: 'demo' });
  }
  const stage: Stage = {
    run: async (command) => answerOf(await execute(command)),
    tryToRun: async (command) => void (await execute(command)),
    async lastEvent() {
      const { events } = await installation.store.read(journal, writer.head.revision - 1, 1);
      return events[0] as Envelope;
    },
    day: (offset = 0) => dayOf(new Date(clock_ms + offset * DAY_MS).toISOString(), TIME_ZONE),
    between(least, most) {
      seed = (seed * 48_271) % 2_147_483_647;
      return least + (seed % (most - least + 1));
    },
  };

  await stage.run(changeSettings({ timezone: TIME_ZONE }));
  const acts: Act[] = [];
  for (const begin of [nestTrade, supplies, equipment, shop, wholesale, mishaps])
    acts.push(await begin(stage));
  for (let day = 0; day < DAYS; day++) {
    clock_ms = openingOf(day);
    for (const act of acts) await act.playDay(day);
  }
  return { events: writer.head.revision, acts };
}

async function makeDemo(installation: Installation): Promise<Demo> {
  await ensureFirstUser(installation);
  const password = generatePassword();
  const tenant = { name: 'Demo nest trader', slug: SLUG };
  const user = await addTenant(installation.database.db, installation.writers.of(PLATFORM), tenant, password);
  return { username: user.username, password, ...(await playYear(installation, user)) };
}

function welcome({ events, username, password }: Demo): string {
  return `Made a tenant with a year of trade, in ${events} events.\n\nUser: ${username}\nPassword: ${password}`;
}

/** Fills a new tenant, and returns what to tell the user. */
export async function runDemo(installation: Installation): Promise<string> {
  const demo = await makeDemo(installation);
  const { username, password, acts } = demo;
  const url = `http://${installation.settings.host}:${installation.settings.port}`;
  const api = `${url}/api/v1`;
  const login = JSON.stringify({ username, password });
  return [
    welcome(demo),
    `With the server running, open ${url}/ in a browser. Or sign in from a terminal:`,
    `  TOKEN=$(curl -s ${api}/auth/login -H 'Content-Type: application/json' \\\n    -d '${login}' | node -p 'JSON.parse(fs.readFileSync(0)).token')`,
    'Then try:',
    ...acts
      .flatMap((act) => act.suggestions())
      .map(([path, what]) => `  # ${what}\n  curl -H "Authorization: Bearer $TOKEN" '${api}${path}'`),
  ].join('\n\n');
}

/** For a server that is running at `url`. It makes the demo only once, however often the server starts. */
export async function ensureDemo(installation: Installation, url: string): Promise<string> {
  const platform = installation.writers.of(PLATFORM);
  if (await platform.readLatest((state) => tenantIdBySlug(state, SLUG))) {
    return `The tenant ${SLUG} is there already: open ${url}/#/${SLUG}\nFor a new password, run \`gudang reset-password ${SLUG}\`. For another demo, run \`gudang demo\`.`;
  }
  process.stderr.write('Loading the demo, which takes some seconds...\n');
  return `${welcome(await makeDemo(installation))}\n\nOpen ${url}/ and sign in. The password is shown only once.`;
}
