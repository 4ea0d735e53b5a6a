// Formats the source, and applies the linter's safe fixes.
import { install, runTool } from './bootstrap.mjs';

install();
runTool('biome', 'check', '--write');
