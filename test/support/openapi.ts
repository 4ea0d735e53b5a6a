import { inlined } from '../contract/inline.ts';
import { DAY, PASSWORD, unique } from './api.ts';

/** The OpenAPI document that a gateway serves, with no references left in it. */
export async function descriptionAt(url: string) {
  return inlined(await (await fetch(`${url}/openapi.json`)).json());
}

export async function operationsAt(url: string) {
  const { paths } = await descriptionAt(url);
  return Object.entries(paths).flatMap(([fullPath, methods]) =>
    Object.entries(methods).map(([verb, operation]) => {
      const method = verb.toUpperCase();
      const path = fullPath.replace('/api/v1', '');
      const body = operation.requestBody?.content['application/json']?.schema;
      return { ...operation, method, path, body, name: `${method} ${path}` };
    }),
  );
}

function holdsId(schema) {
  return JSON.stringify(schema).includes('"format":"uuid"');
}

/** The least that a schema accepts, and every id that it can take. `idFor` gets each id's field name. */
export function sampleOf(schema, idFor, name = '') {
  const [type] = [schema.type].flat();
  if (schema.oneOf) return sampleOf(schema.oneOf[0], idFor, name);
  if (schema.enum) return schema.enum[0];
  if (schema.format === 'uuid') return idFor(name);
  if (type === 'array') {
    const length = Math.max(schema.minItems ?? 0, holdsId(schema) ? 1 : 0);
    return Array.from({ length }, () => sampleOf(schema.items, idFor, name));
  }
  if (type === 'object') {
    const wanted = Object.entries(schema.properties).filter(
      ([key, field]) => schema.required?.includes(key) || holdsId(field),
    );
    return Object.fromEntries(wanted.map(([key, field]) => [key, sampleOf(field, idFor, key)]));
  }
  if (type === 'integer' || type === 'number') return 1;
  if (type === 'boolean') return true;
  if (name.endsWith('date')) return DAY;
  if (name.includes('password')) return PASSWORD;
  return schema.format === 'email' ? `${unique('u')}@example.com` : unique('s');
}
