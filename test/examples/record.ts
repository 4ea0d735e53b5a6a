// Records the examples of the API's description: `npm run examples`.
import { writeFileSync } from 'node:fs';
import t from 'tap';
import { compactly } from '../../scripts/contract/compactly.ts';
import { EXAMPLES_FILE, recordExamples } from './story.ts';

t.setTimeout(300_000);
writeFileSync(EXAMPLES_FILE, `${compactly(await recordExamples(t), 2)}\n`);
t.pass(`${EXAMPLES_FILE} is recorded`);
t.end();
