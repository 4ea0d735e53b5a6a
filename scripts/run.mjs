// Runs one of the TypeScript scripts, after installing and building if need be. With --no-build it only installs.
import { buildAll, install, run } from './bootstrap.mjs';

const args = process.argv.slice(2);
if (args[0] === '--no-build') {
  args.shift();
  install();
} else {
  buildAll();
}
run(process.execPath, ['--import', 'tsx', ...args]);
