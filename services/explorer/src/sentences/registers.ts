// Master data and assets, which are all added, edited, archived and restored in one way.
import type { Telling } from './telling.ts';
import { choice, fieldChanges, record, say, type Tellers } from './words.ts';

interface Added {
  id: string;
  name: string;
}

interface Edited {
  id: string;
  old_values: object;
  new_values: object;
}

/** `prefix` begins the names of its four event types. */
function registerTellers(prefix: string): Tellers {
  const noun = choice(prefix.replace(/(?<=.)[A-Z]/g, '_$&'));
  return {
    [`${prefix}Created`]: ({ id, name, ...details }: Added): Telling => ({
      deed: say`added the ${noun} ${record(id, name)}`,
      changes: fieldChanges({}, details),
    }),
    [`${prefix}Updated`]: ({ id, old_values, new_values }: Edited): Telling => ({
      deed: say`edited the ${noun} ${record(id)}`,
      changes: fieldChanges(old_values, new_values),
    }),
    [`${prefix}Archived`]: ({ id }: { id: string }): Telling => ({
      deed: say`archived the ${noun} ${record(id)}`,
    }),
    [`${prefix}Restored`]: ({ id }: { id: string }): Telling => ({
      deed: say`restored the ${noun} ${record(id)}`,
    }),
  };
}

export function registersOf(...prefixes: string[]): Tellers {
  return Object.assign({}, ...prefixes.map(registerTellers));
}
