// Holds the OpenAPI document to Redocly's rules. It is the library of Redocly's own command, and sends nothing.
import { lint, loadConfig } from '@redocly/openapi-core';

const config = await loadConfig({ configPath: 'redocly.yaml' });
const problems = await lint({ ref: 'docs/openapi.json', config });
for (const { ruleId, message, location } of problems) {
  console.error(`docs/openapi.json${location[0]?.pointer}: ${message} (${ruleId})`);
}
if (problems.length > 0) process.exitCode = 1;
