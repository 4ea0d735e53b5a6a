import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { until } from './waiting.ts';

/** A real SMTP server on loopback. It turns the next `refusals` messages away with a passing error. */
export async function mailServer(t) {
  const box = {
    url: '',
    refusals: 0,
    received: [],
    to: (address) => box.received.filter(({ to }) => to.toLowerCase() === address.toLowerCase()),
    /** Waits for the nth mail to an address. */
    wait: (address, nth = 1) => until(() => box.to(address)[nth - 1], `mail ${nth} to ${address}`),
  };
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    async onData(stream, { envelope }, done) {
      const raw = await text(stream);
      if (box.refusals-- > 0) return done(Object.assign(new Error('Try later'), { responseCode: 451 }));
      box.received.push({
        to: envelope.rcptTo.map(({ address }) => address).join(),
        raw,
        token: /Token: (\w+)/.exec(raw)?.[1],
      });
      done();
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => new Promise((resolve) => server.close(resolve)));
  box.url = `smtp://127.0.0.1:${server.server.address().port}`;
  return box;
}
