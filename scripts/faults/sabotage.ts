import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const COPY = 'node_modules/.cache/gudang-sabotaged';
const CHECK = 'const expected = this.#state.head.revision;';

/** A copy of the built program whose writer appends wherever the journal happens to end. */
export function sabotagedProgram(): string {
  rmSync(COPY, { recursive: true, force: true });
  cpSync('dist', COPY, { recursive: true });
  writeFileSync(`${COPY}/package.json`, '{"type": "module"}');
  const files = readdirSync(COPY).flatMap((name) => (name.endsWith('.js') ? `${COPY}/${name}` : []));
  const file = files.find((path) => readFileSync(path, 'utf8').includes(CHECK));
  if (!file) throw new Error("The writer's expected-revision check was not found");
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(CHECK, 'const expected = await store.head(this.#journal);'),
  );
  return `${COPY}/gudang.js`;
}
