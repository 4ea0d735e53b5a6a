// Runs one of the TypeScript scripts, after installing and building if need be.
import { build, run } from './bootstrap.mjs';

build();
run(process.execPath, ['--import', 'tsx', ...process.argv.slice(2)]);
