// Runs the parts that are named, or all of them, and prints their tables in Markdown.
// With `--eventstore URL`, the journals are on that server or cluster.
// With `--before FOLDER`, `speed` also runs the build in that clone of an earlier commit.
import { existsSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { deliveries } from './deliveries.ts';
import { files } from './files.ts';
import { growth } from './growth.ts';
import { Installation, programIn } from './installation.ts';
import { monthEnd } from './month-end.ts';
import { neighbours } from './neighbours.ts';
import { reads } from './reads.ts';
import { scale } from './scale.ts';
import { shop } from './shop.ts';
import { speed } from './speed.ts';
import { tenants } from './tenants.ts';
import { workloads } from './workloads.ts';

const PARTS: Record<string, (installation: Installation) => Promise<void>> = {
  speed,
  reads,
  shop,
  scale,
  files,
  growth,
  workloads,
  tenants,
  neighbours,
  deliveries,
  'month-end': monthEnd,
};

const { values, positionals } = parseArgs({
  options: { eventstore: { type: 'string' }, before: { type: 'string' } },
  allowPositionals: true,
});
if (values.eventstore === '') throw new Error('--eventstore needs a URL');
Installation.eventstore_url = values.eventstore ?? '';
if (values.before === '' || (values.before && !existsSync(programIn(values.before))))
  throw new Error('--before needs the folder of a clone that has been built');
Installation.earlier_clone = values.before ?? '';
const names = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (!names.every((name) => Object.hasOwn(PARTS, name)))
  throw new Error(`Choose from ${Object.keys(PARTS).join(', ')}`);
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
console.log(`Journals in ${values.eventstore ? 'EventStoreDB' : 'Postgres'}`);
for (const name of names) {
  console.log(`\n## ${name}`);
  await Installation.with(PARTS[name] as typeof speed);
}
