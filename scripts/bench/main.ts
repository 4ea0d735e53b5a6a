// Runs the parts that are named, or all of them, and prints their tables in Markdown.
import { cpus, totalmem } from 'node:os';
import { Installation } from './installation.ts';
import { scale } from './scale.ts';
import { speed } from './speed.ts';
import { tenants } from './tenants.ts';
import { workloads } from './workloads.ts';

const PARTS: Record<string, (installation: Installation) => Promise<void>> = {
  speed,
  scale,
  workloads,
  tenants,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!names.every((name) => Object.hasOwn(PARTS, name)))
  throw new Error(`Choose from ${Object.keys(PARTS).join(', ')}`);
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of names) {
  console.log(`\n## ${name}`);
  await Installation.with(PARTS[name] as typeof speed);
}
