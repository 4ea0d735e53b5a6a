// The static checks: format and lint, types, import direction, and unused code.
import { join } from 'node:path';
import { buildAll, root, run } from './bootstrap.mjs';

buildAll();
const tool = (name, ...args) => run(join(root, 'scripts/node_modules/.bin', name), args);
tool('biome', 'ci', '--error-on-warnings', '--colors=off');
tool('tsc');
tool('depcruise', '--config', 'scripts/import-rules.json', 'packages', 'projections', 'services');
tool('knip');
