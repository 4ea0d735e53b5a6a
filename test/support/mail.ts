import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { until } from './waiting.ts';

const refusal = (responseCode) => Object.assign(new Error('Refused'), { responseCode });

/**
 * A real SMTP server on loopback, without STARTTLS. It turns the next `refusals` messages away with a passing
 * error, and answers each next login, recipient or message with the codes that `replies` lists for it.
 */
export async function mailServer(t) {
  const box = {
    url: '',
    refusals: 0,
    replies: { login: [], recipient: [], message: [] },
    passwords: [],
    received: [],
    to: (address) => box.received.filter(({ to }) => to.toLowerCase() === address.toLowerCase()),
    /** Waits for the nth mail to an address. */
    wait: (address, nth = 1) => until(() => box.to(address)[nth - 1], `mail ${nth} to ${address}`),
  };
  const nextRefusal = (step) => (box.replies[step].length > 0 ? refusal(box.replies[step].shift()) : null);
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    allowInsecureAuth: true,
    onAuth({ username, password }, _session, done) {
      box.passwords.push(password);
      done(nextRefusal('login'), { user: username });
    },
    onRcptTo: (_address, _session, done) => done(nextRefusal('recipient')),
    async onData(stream, { envelope }, done) {
      const raw = await text(stream);
      if (box.refusals > 0) {
        box.refusals--;
        return done(refusal(451));
      }
      if (box.replies.message.length > 0) return done(nextRefusal('message'));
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
