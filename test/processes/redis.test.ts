import t from 'tap';
import { signIn, stockedProduct, stockOf } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { mailServer } from '../support/mail.ts';
import { readiness, startProcess } from '../support/process.ts';
import { NEEDS_REDIS, redisServer } from '../support/redis.ts';
import { freePort, relayTo } from '../support/relay.ts';
import { orderMail } from '../support/round-trip.ts';
import { until } from '../support/waiting.ts';

t.jobs = 4;

const FAULTS = {
  'is full': {
    begin: ({ command }) => command('CONFIG SET maxmemory 1'),
    end: ({ command }) => command('CONFIG SET maxmemory 0'),
    named: /OOM/,
  },
  'is read-only': {
    begin: async ({ command }) => command(`REPLICAOF 127.0.0.1 ${await freePort()}`),
    end: ({ command }) => command('REPLICAOF NO ONE'),
    named: /READONLY/,
  },
  'refuses the password': {
    begin({ command }) {
      command('ACL SETUSER default >another');
      command('CLIENT KILL TYPE normal', 'another');
    },
    end: ({ command }) => command('ACL SETUSER default nopass', 'another'),
    named: /WRONGPASS/,
  },
  'is silent': {
    begin(_redis, relay) {
      relay.target = undefined;
      relay.silenceAll();
    },
    end({ url }, relay) {
      relay.target = url;
    },
    named: /timed out|timeout/,
  },
};

for (const [what, { begin, end, named }] of Object.entries(FAULTS)) {
  t.test(
    `while Redis ${what}, at a start or later, health says so and stock is served`,
    NEEDS_REDIS,
    async (t) => {
      const redis = await redisServer(t);
      const relay = await relayTo(t, redis.url);
      const box = await mailServer(t);
      const REDIS_URL = Object.assign(new URL(relay.url), { username: 'default', password: 'first' }).href;
      const env = await newInstallation(t, { REDIS_URL, SMTP_URL: box.url });

      async function survives(server, meanwhile = async () => {}) {
        const { checks, ...rest } = await until(async () => {
          const now = await readiness(server);
          return named.test(now.checks.redis) && now;
        }, `health to say ${named}`);
        t.strictSame(
          [rest.code, rest.status, checks.database, checks.journal],
          [200, 'degraded', 'ok', 'ok'],
        );
        await meanwhile();
        const email = await orderMail(server.url);
        await end(redis, relay);
        await box.wait(email);
        await until(async () => (await readiness(server)).status === 'ok');
      }

      await begin(redis, relay);
      const server = await startProcess(t, 'serve', env);
      await survives(server);
      const api = await signIn(server.url);
      await begin(redis, relay);
      await survives(server, async () => t.equal(await stockOf(api, await stockedProduct(api, 3)), 3));
      const { code, stdout, stderr } = await server.stop();
      t.strictSame([code, stderr, stdout.includes(':first@')], [0, '', false]);
    },
  );
}
