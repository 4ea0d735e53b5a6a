import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { until } from './waiting.ts';

/**
 * A loopback listener for webhooks. `answer` gives each request's status, or nothing to leave it hanging.
 * `abandoned` counts the hanging ones that their sender has given up.
 */
export async function webhookReceiver(t) {
  const receiver = {
    url: '',
    requests: [],
    answer: () => 204,
    headers: {},
    abandoned: 0,
    wait: (count) => until(() => receiver.requests.length >= count && receiver.requests, `${count} webhooks`),
  };
  const server = createServer(async (request, response) => {
    const payload = await text(request);
    const status = receiver.answer();
    receiver.requests.push({ headers: request.headers, payload, body: JSON.parse(payload), status });
    if (status) response.writeHead(status, { location: '/elsewhere', ...receiver.headers }).end();
    else response.once('close', () => receiver.abandoned++);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  receiver.url = `http://127.0.0.1:${server.address().port}/hook/s3cret-path`;
  return receiver;
}
