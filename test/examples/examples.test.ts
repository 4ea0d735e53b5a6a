import { readFileSync } from 'node:fs';
import t from 'tap';
import { EXAMPLES_FILE, recordExamples } from './story.ts';

t.test('every example is what Gudang takes and answers. If not, run `npm run examples`', async (t) => {
  const kept = JSON.parse(readFileSync(EXAMPLES_FILE, 'utf8'));
  const { operations, refusals } = await recordExamples(t);
  t.strictSame(Object.keys(operations), Object.keys(kept.operations));
  for (const [name, exchange] of Object.entries(operations))
    t.strictSame(exchange, kept.operations[name], name);
  t.strictSame(refusals, kept.refusals);
});
