// The stand-in as a process of its own, for fault runs and benchmarks. It takes one command a line on standard input:
// `copy`, `restore`, `short EVENTS MS` or `sent`, which prints its counts. It prints `done` after each.
import { createInterface } from 'node:readline';
import { EventStoreServer } from './eventstore-server.ts';

const server = await new EventStoreServer().start();
console.log(`listening on ${server.url}`);

let restore = server.copy();
for await (const line of createInterface({ input: process.stdin })) {
  const [command, events, for_ms] = line.trim().split(/\s+/);
  if (command === '') continue;
  if (command === 'copy') restore = server.copy();
  else if (command === 'restore') restore();
  else if (command === 'short') server.answerShort(Number(events), Number(for_ms));
  else if (command === 'sent') console.log(JSON.stringify(server.sent));
  else throw new Error(`Unknown command: ${line}`);
  console.log('done');
}
