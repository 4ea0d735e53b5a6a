// The stand-in as a process of its own, for fault runs.
import { EventStoreServer } from './eventstore-server.ts';

console.log(`listening on ${(await new EventStoreServer().start()).url}`);
