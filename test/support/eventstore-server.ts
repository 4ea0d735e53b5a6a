import { promisify } from 'node:util';
import shared from '@eventstore/db-client/generated/shared_pb.js';
import services from '@eventstore/db-client/generated/streams_grpc_pb.js';
import messages from '@eventstore/db-client/generated/streams_pb.js';
import { Metadata, Server, ServerCredentials, status } from '@grpc/grpc-js';

const { AppendResp, ReadResp } = messages;
const MAX_APPEND_BYTES = 1024 * 1024;
const BACKWARDS = 1;

function nameOf(identifier) {
  return Buffer.from(identifier.getStreamName_asU8()).toString();
}

function failure(code, exception?) {
  const metadata = new Metadata();
  if (exception) metadata.set('exception', exception);
  return { code, details: exception ?? 'staged failure', metadata };
}

function eventMessage({ identifier, proposed, revision, position }) {
  const recorded = new ReadResp.ReadEvent.RecordedEvent()
    .setId(proposed.getId())
    .setStreamIdentifier(identifier)
    .setStreamRevision(String(revision))
    .setCommitPosition(String(position))
    .setPreparePosition(String(position))
    .setData(proposed.getData_asU8());
  for (const [name, value] of proposed.getMetadataMap().entries()) recorded.getMetadataMap().set(name, value);
  recorded.getMetadataMap().set('created', String(BigInt(Date.now()) * 10_000n));
  return new ReadResp().setEvent(new ReadResp.ReadEvent().setEvent(recorded));
}

/**
 * A stand-in for an EventStoreDB node, for the real client to talk to. It has plain Append, stream
 * reads and filtered subscriptions to $all, and keeps its streams in memory.
 */
export class EventStoreServer {
  url: string;
  /** What goes wrong with the next appends: 'lose reply', 'withhold reply' or 'refuse'. */
  appendFaults: string[] = [];
  /** What goes wrong with the next reads: 'hang' or 'refuse'. */
  readFaults: string[] = [];
  subscriptions = new Map();
  /** Calls that a follower would have been free to answer from its own old copy. */
  callsWithoutLeader = 0;
  #streams = new Map();
  #position = 0;
  #server: Server;
  #port = 0;

  async start() {
    this.#server = new Server();
    this.#server.addService(services.StreamsService, {
      append: (call, reply) => this.#receiveAppend(call, reply),
      read: (call) =>
        call.request.getOptions().hasSubscription() ? this.#subscribe(call) : this.#read(call),
    });
    const bind = promisify(this.#server.bindAsync.bind(this.#server));
    this.#port = await bind(`127.0.0.1:${this.#port}`, ServerCredentials.createInsecure());
    this.url = `esdb://127.0.0.1:${this.#port}?tls=false`;
    return this;
  }

  /** Its streams are still there when it starts again, on the same port. */
  stop() {
    this.#server.forceShutdown();
  }

  dropSubscriptions(how: 'cleanly' | 'with an error') {
    for (const call of this.subscriptions.keys()) {
      if (how === 'cleanly') call.end();
      else call.emit('error', failure(status.UNAVAILABLE));
    }
    this.subscriptions.clear();
  }

  #noteLeader(call) {
    if (call.metadata.get('requires-leader')[0] !== 'true') this.callsWithoutLeader++;
  }

  #receiveAppend(call, reply) {
    this.#noteLeader(call);
    const requests = [];
    call.on('data', (request) => requests.push(request));
    call.on('end', () => {
      if (call.cancelled) return;
      const fault = this.appendFaults.shift();
      if (fault === 'refuse') return reply(failure(status.UNAVAILABLE));
      const proposals = requests.slice(1).map((request) => request.getProposedMessage());
      const bytes = proposals.reduce(
        (sum, one) =>
          sum +
          one.getData_asU8().length +
          one.getCustomMetadata_asU8().length +
          2 * one.getMetadataMap().get('type').length,
        0,
      );
      if (bytes > MAX_APPEND_BYTES)
        return reply(failure(status.INVALID_ARGUMENT, 'maximum-append-size-exceeded'));
      const response = this.#append(requests[0].getOptions(), proposals);
      if (fault === 'lose reply') reply(failure(status.ABORTED));
      else if (fault !== 'withhold reply') reply(null, response);
    });
  }

  #append(options, proposals) {
    if (!options.hasNoStream() && !options.hasRevision()) throw new Error('An append must expect a revision');
    const identifier = options.getStreamIdentifier();
    const name = nameOf(identifier);
    const stream = this.#streams.get(name) ?? [];
    const start = options.hasNoStream() ? 0 : Number(options.getRevision()) + 1;
    const isRepeat = proposals.every(
      (proposed, index) =>
        stream[start + index]?.proposed.getId().getString() === proposed.getId().getString(),
    );
    if (!isRepeat && start !== stream.length) {
      const wrong = new AppendResp.WrongExpectedVersion();
      if (stream.length > 0) wrong.setCurrentRevision(String(stream.length - 1));
      else wrong.setCurrentNoStream(new shared.Empty());
      return new AppendResp().setWrongExpectedVersion(wrong);
    }
    for (const proposed of isRepeat ? [] : proposals) {
      const event = { identifier, proposed, revision: stream.length, position: ++this.#position };
      stream.push(event);
      this.#streams.set(name, stream);
      for (const [call, prefixes] of this.subscriptions) {
        if (prefixes.some((prefix) => name.startsWith(prefix))) call.write(eventMessage(event));
      }
    }
    return new AppendResp().setSuccess(
      new AppendResp.Success().setCurrentRevision(String(start + proposals.length - 1)),
    );
  }

  #read(call) {
    this.#noteLeader(call);
    const fault = this.readFaults.shift();
    if (fault === 'hang') return;
    if (fault === 'refuse') return call.emit('error', failure(status.UNAVAILABLE));
    const options = call.request.getOptions();
    const identifier = options.getStream().getStreamIdentifier();
    const stream = this.#streams.get(nameOf(identifier));
    if (!stream) {
      call.write(
        new ReadResp().setStreamNotFound(new ReadResp.StreamNotFound().setStreamIdentifier(identifier)),
      );
      return call.end();
    }
    const count = Number(options.getCount());
    const from = options.getStream().hasEnd() ? stream.length - 1 : Number(options.getStream().getRevision());
    const events =
      options.getReadDirection() === BACKWARDS
        ? stream.slice(Math.max(0, from + 1 - count), from + 1).reverse()
        : stream.slice(from, from + count);
    for (const event of events) call.write(eventMessage(event));
    call.end();
  }

  #subscribe(call) {
    const options = call.request.getOptions();
    if (!options.getAll()?.hasEnd()) throw new Error('Only subscriptions to the end of $all are supported');
    this.subscriptions.set(call, options.getFilter().getStreamIdentifier().getPrefixList());
    call.on('cancelled', () => this.subscriptions.delete(call));
    call.write(
      new ReadResp().setConfirmation(new ReadResp.SubscriptionConfirmation().setSubscriptionId('1')),
    );
  }
}

export async function eventStoreServer(t) {
  const server = await new EventStoreServer().start();
  t.teardown(() => server.stop());
  return server;
}
