import messages from '@eventstore/db-client/generated/streams_pb.js';

const { ReadResp } = messages;

export function nameOf(identifier) {
  return Buffer.from(identifier.getStreamName_asU8()).toString();
}

export function eventMessage({ identifier, proposed, revision, position }) {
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

/** The events of a stand-in, in memory. The nodes of a cluster share one log. */
export class EventLog {
  /** Every event, in order. The first has position 1. */
  all = [];
  /** Each is told `onEvent(event)` and `onRestore()`. */
  listeners = new Set();
  #streams = new Map();

  stream(name: string) {
    return this.#streams.get(name) ?? [];
  }

  /** Whether the events are now in the stream, from revision `start` on. As on a real server, only ids are compared. */
  append(identifier, start: number, proposals) {
    const name = nameOf(identifier);
    const stream = this.stream(name);
    const isRepeat = proposals.every(
      (proposed, index) =>
        stream[start + index]?.proposed.getId().getString() === proposed.getId().getString(),
    );
    if (isRepeat) return true;
    if (start !== stream.length) return false;
    this.#streams.set(name, stream);
    for (const proposed of proposals) {
      const event = { name, identifier, proposed, revision: stream.length, position: this.all.length + 1 };
      stream.push(event);
      this.all.push(event);
      for (const listener of this.listeners) listener.onEvent(event);
    }
    return true;
  }

  copy() {
    const kept = [...this.all];
    return () => {
      this.all = [...kept];
      this.#streams.clear();
      for (const event of kept) {
        if (event.revision === 0) this.#streams.set(event.name, []);
        this.#streams.get(event.name).push(event);
      }
      for (const listener of this.listeners) listener.onRestore();
    };
  }
}
