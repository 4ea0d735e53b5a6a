import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import gossip from '@eventstore/db-client/generated/gossip_pb.js';
import shared from '@eventstore/db-client/generated/shared_pb.js';
import messages from '@eventstore/db-client/generated/streams_pb.js';
import { status } from '@grpc/grpc-js';
import { type Call, listen } from './eventstore-grpc.ts';
import { EventLog, eventMessage, nameOf } from './eventstore-log.ts';

const { AppendReq, AppendResp, ReadReq, ReadResp } = messages;
const { LEADER, FOLLOWER } = gossip.MemberInfo.VNodeState;
const MAX_APPEND_BYTES = 1024 * 1024;
const MAX_WAITING_EVENTS = 32;
const BACKWARDS = 1;

function bytesOf(proposed) {
  const type = proposed.getMetadataMap().get('type');
  return proposed.getData_asU8().length + proposed.getCustomMetadata_asU8().length + 2 * type.length;
}

/**
 * A stand-in for an EventStoreDB node, for the real client to talk to. It has plain Append, stream
 * reads, filtered subscriptions to $all and gossip. It has the bad habits of both versions: it drops a
 * subscriber for whom 32 events wait, as 23.10 does, and gzips for a client that accepts it, as 26.0 does.
 */
export class EventStoreServer {
  url: string;
  port = 0;
  /** What goes wrong with the next appends: 'lose reply', 'withhold reply' or 'refuse'. */
  appendFaults: string[] = [];
  /** What goes wrong with the next reads: 'hang' or 'refuse'. */
  readFaults: string[] = [];
  /** The pause before each event of a read. */
  readPause_ms = 0;
  /** Runs when a read has been answered, before the client can know. */
  afterRead = () => {};
  /** Whether the account lacks the right to read $all. */
  deniesAll = false;
  subscriptions = new Map();
  /** Those that are open. */
  connections = new Set();
  counts = { connections: 0, reads: 0, appends: 0, gzipped: 0, dropped: 0, denied: 0 };
  /** How many events it has sent: to subscribers, in reads of just one, and in longer reads. */
  sent = { subscribed: 0, single: 0, paged: 0 };
  /** Calls that a follower would have been free to answer from its own old copy. */
  callsWithoutLeader = 0;
  /** How callers have logged in: 'user:password', 'certificate of NAME' or 'anonymous'. */
  logins = new Set();
  #id = randomUUID();
  #log: EventLog;
  #cluster;
  #tls;
  #login;
  #listener;
  #shortAnswers = new Set();
  /** While it is frozen, what it will do when it wakes. */
  #postponed;

  /** `tls` holds `key`, `cert` and `ca`. With it, `login` ('user:password') or a certificate is required. */
  constructor({ tls, login, cluster } = {}) {
    this.#tls = tls;
    this.#login = login;
    this.#cluster = cluster ?? { nodes: [this], leader: this, log: new EventLog() };
    this.#log = this.#cluster.log;
    this.#log.listeners.add({
      onEvent: (event) => this.#publish(event),
      // A real server has to restart for it.
      onRestore: () => this.dropSubscriptions('with an error'),
    });
  }

  async start() {
    this.#listener = await listen({
      port: this.port,
      tls: this.#tls,
      onConnection: (connection) => {
        this.counts.connections++;
        this.connections.add(connection);
        connection.once('close', () => this.connections.delete(connection));
      },
      onCall: (call, requests) => this.#whenAwake(() => this.#answer(call, requests)),
    });
    this.port = this.#listener.port;
    this.url = `esdb://127.0.0.1:${this.port}?tls=${Boolean(this.#tls)}`;
    return this;
  }

  /** Its streams are still there when it starts again, on the same port. */
  stop() {
    this.#listener?.close();
    this.#listener = undefined;
  }

  /** Returns a function that puts the streams back as they are now. */
  copy() {
    return this.#log.copy();
  }

  /**
   * For a while, reads lack each stream's last `events` events and appends get WrongExpectedVersion, as
   * under a new leader. Given a journal, only its stream is short. Returns a function that ends this sooner.
   */
  answerShort(events: number, for_ms = Number.POSITIVE_INFINITY, journal = '') {
    const until = performance.now() + for_ms;
    return this.#addShortAnswer({ events, journal, appliesTo: () => performance.now() < until });
  }

  /** The same on the connections that are open now, whoever leads, as from a leader that was deposed unawares. */
  answerShortOnOldConnections(events: number) {
    const old = new Set(this.connections);
    return this.#addShortAnswer({ events, isUnaware: true, appliesTo: (call) => old.has(call.connection) });
  }

  /** It takes connections and answers no call, until the returned function is called. */
  freeze() {
    const postponed = [];
    this.#postponed = postponed;
    return () => {
      this.#postponed = undefined;
      for (const step of postponed.splice(0)) step();
    };
  }

  dropSubscriptions(how: 'cleanly' | 'with an error') {
    for (const call of this.subscriptions.keys())
      call.end(how === 'cleanly' ? status.OK : status.UNAVAILABLE);
    this.subscriptions.clear();
  }

  #addShortAnswer(shortAnswer) {
    this.#shortAnswers.add(shortAnswer);
    return () => void this.#shortAnswers.delete(shortAnswer);
  }

  #shortAnswerTo(call: Call) {
    return [...this.#shortAnswers].find((one) => one.appliesTo(call));
  }

  #whenAwake(step) {
    if (this.#postponed) this.#postponed.push(step);
    else step();
  }

  #answer(call: Call, requests) {
    if (!call.isOpen) return;
    if (call.isGzipped) this.counts.gzipped++;
    const method = call.headers[':path'].replace('/event_store.client.', '');
    if (method === 'gossip.Gossip/Read') return this.#gossip(call);
    if (!this.#admits(call)) return call.end(status.UNAUTHENTICATED);
    if (method === 'streams.Streams/Append')
      return this.#append(call, requests.map(AppendReq.deserializeBinary));
    if (method !== 'streams.Streams/Read') return call.end(status.UNIMPLEMENTED);
    const options = ReadReq.deserializeBinary(requests[0]).getOptions();
    return options.hasSubscription() ? this.#subscribe(call, options) : this.#read(call, options);
  }

  /** A password wins over a certificate, so an empty one spoils a login by certificate. */
  #admits(call: Call) {
    if (!this.#tls) return true;
    const { authorization } = call.headers;
    if (authorization) {
      const login = Buffer.from(authorization.replace('Basic ', ''), 'base64').toString();
      this.logins.add(login);
      return login === this.#login;
    }
    const { socket } = call.connection;
    const name = socket.authorized && socket.getPeerCertificate().subject.CN;
    this.logins.add(name ? `certificate of ${name}` : 'anonymous');
    return Boolean(name);
  }

  #gossip(call: Call) {
    const members = this.#cluster.nodes.map((node) =>
      new gossip.MemberInfo()
        .setInstanceId(new shared.UUID().setString(node.#id))
        .setState(node === this.#cluster.leader ? LEADER : FOLLOWER)
        .setIsAlive(Boolean(node.#listener))
        .setHttpEndPoint(new gossip.EndPoint().setAddress('127.0.0.1').setPort(node.port)),
    );
    call.send(new gossip.ClusterInfo().setMembersList(members));
    call.end();
  }

  /** Sends the caller to the leader, if it asks for that and this node is not. */
  #redirects(call: Call) {
    const { leader } = this.#cluster;
    if (call.headers['requires-leader'] !== 'true') {
      this.callsWithoutLeader++;
      return false;
    }
    if (leader === this || this.#shortAnswerTo(call)?.isUnaware) return false;
    if (!leader) call.end(status.UNAVAILABLE);
    else
      call.end(status.NOT_FOUND, {
        exception: 'not-leader',
        'leader-endpoint-host': '127.0.0.1',
        'leader-endpoint-port': leader.port,
      });
    return true;
  }

  #append(call: Call, [header, ...requests]) {
    if (this.#redirects(call)) return;
    this.counts.appends++;
    const fault = this.appendFaults.shift();
    if (fault === 'refuse') return call.end(status.UNAVAILABLE);
    const proposals = requests.map((request) => request.getProposedMessage());
    if (proposals.reduce((sum, one) => sum + bytesOf(one), 0) > MAX_APPEND_BYTES)
      return call.end(status.INVALID_ARGUMENT, { exception: 'maximum-append-size-exceeded' });
    const response = this.#write(call, header.getOptions(), proposals);
    if (fault === 'lose reply') return call.end(status.ABORTED);
    if (fault === 'withhold reply') return;
    call.send(response);
    call.end();
  }

  #write(call: Call, options, proposals) {
    if (!options.hasNoStream() && !options.hasRevision()) throw new Error('An append must expect a revision');
    const identifier = options.getStreamIdentifier();
    const start = options.hasNoStream() ? 0 : Number(options.getRevision()) + 1;
    if (!this.#shortAnswerTo(call) && this.#log.append(identifier, start, proposals)) {
      const last = String(start + proposals.length - 1);
      return new AppendResp().setSuccess(new AppendResp.Success().setCurrentRevision(last));
    }
    const length = this.#visibleLength(call, identifier);
    const wrong = new AppendResp.WrongExpectedVersion();
    if (length > 0) wrong.setCurrentRevision(String(length - 1));
    else wrong.setCurrentNoStream(new shared.Empty());
    return new AppendResp().setWrongExpectedVersion(wrong);
  }

  #visibleLength(call: Call, identifier) {
    const { events = 0, journal = '' } = this.#shortAnswerTo(call) ?? {};
    const hidden = nameOf(identifier).endsWith(journal) ? events : 0;
    return Math.max(0, this.#log.stream(nameOf(identifier)).length - hidden);
  }

  async #read(call: Call, options) {
    if (this.#redirects(call)) return;
    this.counts.reads++;
    const fault = this.readFaults.shift();
    if (fault === 'hang') return;
    if (fault === 'refuse') return call.end(status.UNAVAILABLE);
    const identifier = options.getStream().getStreamIdentifier();
    const stream = this.#log.stream(nameOf(identifier));
    const length = this.#visibleLength(call, identifier);
    if (length === 0)
      call.send(
        new ReadResp().setStreamNotFound(new ReadResp.StreamNotFound().setStreamIdentifier(identifier)),
      );
    const count = Number(options.getCount());
    const from = options.getStream().hasEnd() ? length - 1 : Number(options.getStream().getRevision());
    const events =
      options.getReadDirection() === BACKWARDS
        ? stream.slice(Math.max(0, from + 1 - count), Math.min(from + 1, length)).reverse()
        : stream.slice(from, Math.min(from + count, length));
    for (const event of events) {
      if (this.readPause_ms > 0) await sleep(this.readPause_ms);
      this.#send(call, event, count === 1 ? 'single' : 'paged');
    }
    call.end();
    this.afterRead();
  }

  #subscribe(call: Call, options) {
    if (this.deniesAll) {
      this.counts.denied++;
      return call.end(status.PERMISSION_DENIED, { exception: 'access-denied' });
    }
    const all = options.getAll();
    const prefixes = options.getFilter().getStreamIdentifier().getPrefixList();
    const wants = (event) => prefixes.some((prefix) => event.name.startsWith(prefix));
    call.send(new ReadResp().setConfirmation(new ReadResp.SubscriptionConfirmation().setSubscriptionId('1')));
    // Only a live subscriber can be too slow: one that catches up is sent everything.
    const after = all.hasEnd() ? this.#log.all.length : Number(all.getPosition()?.getCommitPosition() ?? 0);
    for (const event of this.#log.all.slice(after).filter(wants)) this.#send(call, event, 'subscribed');
    this.subscriptions.set(call, { wants, waiting: [] });
    call.onClose(() => this.subscriptions.delete(call));
  }

  #send(call: Call, event, how: 'subscribed' | 'single' | 'paged') {
    this.sent[how]++;
    call.send(eventMessage(event));
  }

  #publish(event) {
    for (const [call, { wants, waiting }] of this.subscriptions) {
      if (!wants(event)) continue;
      waiting.push(event);
      if (waiting.length === 1)
        setImmediate(() => this.#whenAwake(() => this.#deliver(call, waiting.splice(0))));
    }
  }

  #deliver(call: Call, events) {
    const isTooSlow = events.length > MAX_WAITING_EVENTS;
    // The first was on its way already, and the others were waiting.
    for (const event of isTooSlow ? events.slice(0, 1) : events) this.#send(call, event, 'subscribed');
    if (!isTooSlow) return;
    this.counts.dropped++;
    this.subscriptions.delete(call);
    call.end(status.ABORTED);
  }
}

export async function eventStoreServer(t, options?) {
  const server = await new EventStoreServer(options).start();
  t.teardown(() => server.stop());
  return server;
}
