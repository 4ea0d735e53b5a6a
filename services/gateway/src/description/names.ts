// What the description calls each schema. Names are kept apart from the schemas, which are fingerprinted.
import type { SchemaNode } from '@gudang/domain/values/fields';
import type { Feature, Route } from '../http/route.ts';

/** `stock-count` and `stock_count` become `StockCount`. */
export function pascalCase(words: string): string {
  return words.replace(/(?:^|[\W_]+)([^\W_])/g, (_match, letter: string) => letter.toUpperCase());
}

export function singular(word: string): string {
  return word.replace(/ies$/, 'y').replace(/(?<![su])s$/, '');
}

/** An optional, nullable or described copy of a schema shares this with its original. */
function identityOf({ properties, oneOf }: SchemaNode): object | undefined {
  return properties ?? oneOf;
}

/** `/sales/:id/allocate` is `SaleAllocate`. */
function nameOfPath(url: string): string {
  const segments = url.split('/').filter((segment) => !segment.startsWith(':'));
  return segments.map((segment) => pascalCase(singular(segment))).join('');
}

function nameOfBody({ method, url }: Route, routes: Route[]): string {
  const name = nameOfPath(url);
  if (method === 'PUT') return `${name}Edit`;
  const addsToList = routes.some((other) => other.url === url && other.query?.properties.page);
  return addsToList ? `New${name}` : `${name}Request`;
}

export class SchemaNames {
  readonly #byIdentity = new Map<object, string>();

  /** Takes the names that features and routes declare. Other bodies and answers are named after their paths. */
  constructor(features: readonly Feature[]) {
    const routes = features.flatMap((feature) => feature.routes);
    for (const { schemas = {} } of [...features, ...routes]) {
      for (const [name, schema] of Object.entries(schemas)) this.add(name, schema);
    }
    for (const route of routes) {
      if (route.body) this.add(nameOfBody(route, routes), route.body);
      if (route.response)
        this.add(this.#ofPage(route.response) ?? `${nameOfPath(route.url)}Response`, route.response);
    }
  }

  /** A schema keeps the first name that it is given. */
  add(name: string, schema: SchemaNode): void {
    const identity = identityOf(schema);
    if (identity && !this.#byIdentity.has(identity)) this.#byIdentity.set(identity, name);
  }

  of(schema: SchemaNode): string | undefined {
    const identity = identityOf(schema);
    return identity && this.#byIdentity.get(identity);
  }

  #ofPage({ properties = {} }: SchemaNode): string | undefined {
    if (Object.keys(properties).join() !== 'data,pagination') return undefined;
    const row = this.of(properties.data?.items ?? {});
    return row && `${row}Page`;
  }
}
