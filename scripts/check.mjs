// The static checks: format and lint, types, import direction, unused code, and the OpenAPI document.
import { buildAll, run, runTool } from './bootstrap.mjs';

buildAll();
runTool('biome', 'ci', '--error-on-warnings', '--colors=off');
runTool('tsc');
runTool('tsc', '--project', 'services/explorer');
runTool('depcruise', '--config', 'scripts/import-rules.json', 'packages', 'projections', 'services');
runTool('knip');
run(process.execPath, ['scripts/contract/lint.mjs']);
