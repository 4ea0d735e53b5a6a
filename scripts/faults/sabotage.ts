import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const COPY = 'node_modules/.cache/gudang-sabotaged';

/** What to replace in the built program, to take a check out of it. */
const SABOTAGES = {
  // The writer appends wherever the journal happens to end.
  revision: [
    [
      /store\.append\(journal, base\d*, events\d*\)/,
      'store.append(journal, await store.head(journal), arguments[3])',
    ],
  ],
  // A place is only a revision, as if no store ever went back.
  hash: [
    [/ AND \$\{HASH\d*\} = \$5/, ' AND $5::text IS NOT NULL'],
    [/ && \(hash\d* === null \|\| found\.hash === hash\d*\)/, ''],
    [/ && one\d*\.hash === other\.hash/, ''],
  ],
} satisfies Record<string, [RegExp, string][]>;

/** A copy of the built program that lacks one check. */
export function sabotagedProgram(check: keyof typeof SABOTAGES): string {
  rmSync(COPY, { recursive: true, force: true });
  cpSync('dist', COPY, { recursive: true });
  writeFileSync(`${COPY}/package.json`, '{"type": "module"}');
  const files = readdirSync(COPY).flatMap((name) => (name.endsWith('.js') ? `${COPY}/${name}` : []));
  for (const [code, replacement] of SABOTAGES[check]) {
    const file = files.find((path) => readFileSync(path, 'utf8').search(code) >= 0);
    if (!file) throw new Error(`The program does not hold ${code}`);
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replace(code, () => replacement),
    );
  }
  return `${COPY}/gudang.js`;
}
