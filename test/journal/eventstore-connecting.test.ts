import { once } from 'node:events';
import { connect } from 'node:http2';
import { EMPTY_HEAD } from '@gudang/journal/envelope';
import t from 'tap';
import { signIn, stockedProduct } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { certificates } from '../support/eventstore-certificates.ts';
import { eventStoreCluster } from '../support/eventstore-cluster.ts';
import { eventStoreServer } from '../support/eventstore-server.ts';
import { grow, openStore, watch } from '../support/eventstore-store.ts';
import { runGudang, startProcess } from '../support/process.ts';

const { tls, trust, identity } = certificates(t);
const MALFORMED =
  'the URL must look like esdb://user:password@host:2113?option=value, with the password percent-encoded';

t.test('every scheme reaches the leader, and discovery needs one node only', async (t) => {
  const cluster = await eventStoreCluster(t);
  const [leader, follower] = cluster.nodes;
  for (const scheme of ['esdb', 'esdb+discover', 'kurrentdb', 'kurrentdb+discover'])
    await grow(openStore(t, follower.url.replace('esdb', scheme)), scheme);
  await grow(openStore(t, cluster.url.replace('esdb', 'kurrentdb').replace('?', '/?')), 'all');
  t.equal(leader.counts.appends, 5);
});

t.test('a password arrives whole, whatever is in it and whether or not it is encoded', async (t) => {
  for (const password of ['plain', 'a@b', 'a:b', '12?b=c', 'a/b#c&d,e', '100%', 'sandi-燕']) {
    const server = await eventStoreServer(t, { tls, login: `admin:${password}` });
    for (const written of new Set([password, encodeURIComponent(password)])) {
      const url = `esdb://admin:${written}@127.0.0.1:${server.port}?${trust}&connectionName=me@here`;
      await grow(openStore(t, url), encodeURIComponent(written));
    }
    t.strictSame([...server.logins], [`admin:${password}`]);
  }
});

t.test('a login by certificate carries no password', async (t) => {
  const cluster = await eventStoreCluster(t, { tls });
  for (const user of ['', 'gudang@', 'gudang:@']) {
    const store = openStore(t, `${cluster.url.replace('//', `//${user}`)}&${trust}&${identity}`);
    await watch(t, store);
    await grow(store, `as-${user}`, await grow(store, `as-${user}`));
  }
  t.strictSame([...cluster.leader.logins], ['certificate of gudang']);
});

t.test('a wrong password is not taken for a denied $all', async (t) => {
  const server = await eventStoreServer(t, { tls, login: 'admin:right' });
  const store = openStore(t, `esdb://admin:wrong@127.0.0.1:${server.port}?${trust}`);
  await t.rejects(store.head('one'), /UNAUTHENTICATED/);
  t.equal(await store.warning(), undefined);
});

t.test('a server without TLS gets a message that names tls=false', async (t) => {
  const cluster = await eventStoreCluster(t);
  const urls = [cluster.leader.url, cluster.leader.url.replace('esdb', 'esdb+discover'), cluster.url];
  for (const url of urls) {
    const store = openStore(t, url.replace('tls=false', 'maxDiscoverAttempts=1'));
    await t.rejects(store.head('one'), /add tls=false to the URL/);
  }
});

t.test('a wrong URL is refused without a quotation from it', async (t) => {
  const cases = [
    ['esdb://admin:s3cret', MALFORMED],
    ['esdb://admin:s3cret@', MALFORMED],
    ['esdb://admin:s3cret@127.0.0.1:port', MALFORMED],
    ['esdb://admin:s3cret@127.0.0.1:99999', MALFORMED],
    ['esdb://admin:s3cret@127.0.0.1?password=s3@127.0.0.1', MALFORMED],
    ['http://admin:s3cret@127.0.0.1', MALFORMED],
    ['esdb://127.0.0.1?tls=s3cret', 'the option tls has a value that it cannot take'],
    ['esdb://admin:s3cret@127.0.0.1?tls', 'the option tls has a value that it cannot take'],
    ['esdb://127.0.0.1?tlsCAFile=s3cret', 'the file that tlsCAFile names cannot be read (ENOENT)'],
    ['esdb://127.0.0.1?userKeyFile=s3cret', 'the options userCertFile and userKeyFile go together'],
  ];
  for (const [url, message] of cases) t.throws(() => openStore(t, url), { message });
});

t.test('the built program prints no password, and asks for no gzip', async (t) => {
  const server = await eventStoreServer(t, { tls, login: 'admin:s3cret' });
  const url = `kurrentdb://admin:s3cret@127.0.0.1:${server.port}?${trust}`;
  const env = await newInstallation(t, {
    EVENTSTORE_URL: `${url}&tlsVerifyCert=false&s3cret=s3cret&keepAliveInterval=5000`,
    DEBUG: 'esdb:*',
  });
  const running = await startProcess(t, 'serve', env);
  await stockedProduct(await signIn(running.url), 1);
  const served = await running.stop();
  t.match(served.stdout, /tlsVerifyCert has no effect/);
  t.match(served.stdout, /option 3 of the EventStoreDB URL is unknown/);
  const refused = await runGudang(t, ['verify'], { ...env, EVENTSTORE_URL: `${url}&tls=s3cret` });
  t.match(refused.stderr, /EVENTSTORE_URL.*the option tls/);
  t.strictSame([served.code, refused.code], [0, 1]);
  const output = [served.stdout, served.stderr, refused.stdout, refused.stderr].join('\n');
  t.strictSame(output.match(/.*s3cret.*/g), null);
  t.strictSame([server.counts.appends > 0, server.counts.gzipped], [true, 0]);
});

t.test('the stand-in does gzip for a client that accepts it', async (t) => {
  const server = await eventStoreServer(t);
  const session = connect(`http://127.0.0.1:${server.port}`);
  const call = session.request({
    ':method': 'POST',
    ':path': '/event_store.client.gossip.Gossip/Read',
    'grpc-accept-encoding': 'identity,deflate,gzip',
  });
  const [headers] = await once(call.end(), 'response');
  session.destroy();
  t.strictSame(await openStore(t, server.url).head('one'), EMPTY_HEAD);
  t.strictSame([headers['grpc-encoding'], server.counts.gzipped], ['gzip', 1]);
});
