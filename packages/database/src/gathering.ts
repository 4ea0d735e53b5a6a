import pg from 'pg';

const MAX_CALLS = 100;
/** A statement that takes longer than this no longer holds the next one back. */
const PATIENCE_MS = 20;

export interface Statements<Item, Result> {
  /** One statement for several items, which gives their results in the same order. */
  together(items: Item[]): Promise<Result[]>;
  /** For an item that has no company, and for each item of a statement that Postgres refused. */
  alone(item: Item): Promise<Result>;
}

interface Call<Item, Result> {
  item: Item;
  resolve(result: Result | Promise<Result>): void;
  reject(error: unknown): void;
}

/**
 * Lets calls share a statement: those that are made at one moment, and those that are made while the last
 * statement is under way. None waits for company, and none gets the result of a statement older than itself.
 */
export function gathering<Item, Result>({
  together,
  alone,
}: Statements<Item, Result>): (item: Item) => Promise<Result> {
  const waiting: Call<Item, Result>[] = [];
  let isBusy = false;

  async function serve(calls: Call<Item, Result>[]): Promise<void> {
    const items = calls.map(({ item }) => item);
    try {
      const results = items.length > 1 ? await together(items) : [await alone(items[0] as Item)];
      for (const [index, call] of calls.entries()) call.resolve(results[index] as Result);
    } catch (error) {
      // A refusal may be the fault of one item. A lost connection is nobody's.
      const mayBeOneItem = items.length > 1 && error instanceof pg.DatabaseError;
      for (const call of calls) {
        if (mayBeOneItem) call.resolve(alone(call.item));
        else call.reject(error);
      }
    }
  }

  function serveNext(): void {
    isBusy = waiting.length > 0;
    if (!isBusy) return;
    let hasMadeWay = false;
    function makeWay(): void {
      if (hasMadeWay) return;
      hasMadeWay = true;
      clearTimeout(timer);
      process.nextTick(serveNext);
    }
    const timer = setTimeout(makeWay, PATIENCE_MS);
    void serve(waiting.splice(0, MAX_CALLS)).then(makeWay);
    if (waiting.length > 0) makeWay();
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      if (isBusy) return;
      isBusy = true;
      process.nextTick(serveNext);
    });
}
