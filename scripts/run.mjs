// Runs one of the TypeScript scripts, after installing and building if need be.
import { buildAll, run } from './bootstrap.mjs';

buildAll();
run(process.execPath, ['--import', 'tsx', ...process.argv.slice(2)]);
