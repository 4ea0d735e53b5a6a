import type { paths } from './api.js';
import { type Call, dataOf, type Get, type JsonOf, type OptionsOf } from './call.ts';

export type ListPath = {
  [Path in keyof paths]: [JsonOf<Get<Path>>] extends [never]
    ? never
    : 'pagination' extends keyof JsonOf<Get<Path>>
      ? Path
      : never;
}[keyof paths];

/** The report of inventory value has its rows in `by_product`, and every other list in `data`. */
type RowsIn<Body> = Body extends { data: (infer Row)[] }
  ? Row
  : Body extends { by_product: (infer Row)[] }
    ? Row
    : never;
export type RowOf<Path extends ListPath> = RowsIn<JsonOf<Get<Path>>>;

export interface Page<Body> {
  data: Body;
  response: Response;
}

export interface ListMethods {
  /** Each row of a list or a report. It throws an `ApiError` if a page is refused. */
  list<Path extends ListPath>(
    path: Path,
    ...options: OptionsOf<Get<Path>>
  ): AsyncGenerator<RowOf<Path>, void>;
  /** Each page of a list or a report, with its summary and its headers. */
  pages<Path extends ListPath>(
    path: Path,
    ...options: OptionsOf<Get<Path>>
  ): AsyncGenerator<Page<JsonOf<Get<Path>>>, void>;
}

interface ListOptions {
  params?: { query?: { page?: number; skip?: number } };
}

interface ListBody {
  data?: unknown[];
  by_product?: unknown[];
  pagination?: { page: number; limit: number; has_next: boolean };
}

async function* pagesOf(
  call: Call,
  path: string,
  options: ListOptions = {},
): AsyncGenerator<Page<ListBody>, void> {
  const query = { ...options.params?.query };
  // A report that is asked for no page answers with all its rows, or refuses if they are many.
  if (query.skip === undefined) query.page ??= 1;
  for (;;) {
    const answer = await call<ListBody>('get', path, { ...options, params: { ...options.params, query } });
    const data = dataOf(answer);
    const { pagination } = data;
    yield { data, response: answer.response };
    if (!pagination?.has_next) return;
    if (query.skip === undefined) query.page = pagination.page + 1;
    else query.skip += pagination.limit;
  }
}

export function listMethods(call: Call): ListMethods {
  return {
    pages: (path: string, options?: ListOptions) => pagesOf(call, path, options),
    async *list(path: string, options?: ListOptions) {
      for await (const { data: body } of pagesOf(call, path, options)) {
        const rows = body.data ?? body.by_product;
        if (!rows) throw new TypeError(`${path} is not a list`);
        yield* rows;
      }
    },
  } as ListMethods;
}
