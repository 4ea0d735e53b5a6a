import type { Loader, RowValues } from '@gudang/domain/imports/load';

/**
 * Gives a row the same ids each time that it is decided. A decision runs again once the entities that it lacked
 * are loaded, and a new product's stock is looked up by the product's id, so with fresh ids it would never end.
 */
export class SteadyIds {
  readonly load: Loader;
  readonly #idsByRow = new Map<RowValues, string[]>();
  #ids: string[] = [];
  #used = 0;

  constructor(load: Loader) {
    this.load = (values, rehearsal, defaults) => {
      this.#ids = this.#idsByRow.get(values) ?? [];
      this.#idsByRow.set(values, this.#ids);
      this.#used = 0;
      return load(values, rehearsal, defaults);
    };
  }

  next(draw: () => string): string {
    const id = this.#ids[this.#used] ?? draw();
    this.#ids[this.#used++] = id;
    return id;
  }
}
