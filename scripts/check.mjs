// The static checks: format and lint, types, import direction, and unused code.
import { buildAll, runTool } from './bootstrap.mjs';

buildAll();
runTool('biome', 'ci', '--error-on-warnings', '--colors=off');
runTool('tsc');
runTool('tsc', '--project', 'services/explorer');
runTool('depcruise', '--config', 'scripts/import-rules.json', 'packages', 'projections', 'services');
runTool('knip');
