import { inlined } from './inline.ts';

const tagOf = (variant) => variant.properties.type.enum[0];
const typesOf = (schema) => [schema.type ?? []].flat();
const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems'];

/** A request's schema may only come to take more. A response's may gain fields and choices, and nothing else. */
function* schemaBreaks(was, is, side, at) {
  if (!is) return yield `${at} is gone`;
  // What took one value may come to take that value or a list. The first choice must take all that it did.
  if (side === 'request' && is.oneOf && !was.oneOf) return yield* schemaBreaks(was, is.oneOf[0], side, at);
  if (side === 'response' && is.discriminator) return yield* unionBreaks(was, is, at);
  const [narrow, wide] = side === 'request' ? [was, is] : [is, was];
  // Only a line that names a product has such a null, and no released program can have sent one.
  const isUnseen = (type) => side === 'response' && type === 'null' && is['x-null-for'] === 'product';
  if (
    wide.type &&
    !(narrow.type && typesOf(narrow).every((type) => typesOf(wide).includes(type) || isUnseen(type)))
  )
    yield `${at} has another type`;
  if (wide.format && wide.format !== narrow.format) yield `${at} has another format`;
  for (const name of wide.required ?? [])
    if (!narrow.required?.includes(name))
      yield `${at}.${name} is ${side === 'request' ? 'now' : 'no longer'} required`;
  if (side === 'request') {
    if (is.enum && !was.enum?.every((choice) => is.enum.includes(choice))) yield `${at} has lost a choice`;
    if (is.pattern && is.pattern !== was.pattern) yield `${at} has another pattern`;
    if (was.default !== undefined && was.default !== is.default) yield `${at} has another default`;
    for (const bound of LOWER_BOUNDS)
      if (is[bound] > (was[bound] ?? -Infinity)) yield `${at} has a higher ${bound}`;
    for (const bound of UPPER_BOUNDS)
      if (is[bound] < (was[bound] ?? Infinity)) yield `${at} has a lower ${bound}`;
  }
  for (const [name, field] of Object.entries(was.properties ?? {}))
    yield* schemaBreaks(field, is.properties?.[name], side, `${at}.${name}`);
  if (was.items) yield* schemaBreaks(was.items, is.items, side, `${at}[]`);
  for (const [index, variant] of (was.oneOf ?? []).entries())
    yield* schemaBreaks(variant, is.oneOf?.[index], side, `${at}|${index}`);
}

/** Each variant must give all that the one with its tag did, or all that the answer did before it had variants. */
function* unionBreaks(was, is, at) {
  const variants = new Map(is.oneOf.map((variant) => [tagOf(variant), variant]));
  const before =
    was.oneOf?.map((variant) => [tagOf(variant), variant]) ?? [...variants.keys()].map((tag) => [tag, was]);
  for (const [tag, schema] of before)
    yield* schemaBreaks(schema, variants.get(tag), 'response', `${at}|${tag}`);
}

function* contentBreaks(was, is, side, at) {
  for (const [type, { schema }] of Object.entries(was?.content ?? {}))
    yield* schemaBreaks(schema, is?.content?.[type]?.schema, side, at);
}

function parametersOf({ parameters = [] }) {
  return {
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    required: parameters.flatMap(({ name, required }) => (required ? name : [])),
  };
}

/** What a program written against the released OpenAPI document would trip on in the current one. */
export function apiBreaks(releasedDocument, currentDocument) {
  const released = inlined(releasedDocument);
  const current = inlined(currentDocument);
  const breaks = [
    ...schemaBreaks(released.components.schemas.Error, current.components.schemas.Error, 'response', 'Error'),
  ];
  for (const name of Object.keys(released.components.schemas))
    if (!current.components.schemas[name]) breaks.push(`the schema ${name} is gone`);
  for (const [path, methods] of Object.entries(released.paths)) {
    for (const [method, was] of Object.entries(methods)) {
      const [is, at] = [current.paths[path]?.[method], `${method} ${path}`];
      if (!is) {
        breaks.push(`${at} is gone`);
        continue;
      }
      if (is.operationId !== was.operationId) breaks.push(`${at} has another operation id`);
      if (is['x-access'] !== was['x-access']) breaks.push(`${at} needs another permission`);
      breaks.push(...schemaBreaks(parametersOf(was), parametersOf(is), 'request', `${at} parameters`));
      breaks.push(...contentBreaks(was.requestBody, is.requestBody, 'request', `${at} body`));
      if (!was.requestBody && is.requestBody?.content['application/json']?.schema.required?.length)
        breaks.push(`${at} now needs a body`);
      for (const [status, response] of Object.entries(was.responses)) {
        if (!is.responses[status]) breaks.push(`${at} no longer answers ${status}`);
        else breaks.push(...contentBreaks(response, is.responses[status], 'response', `${at} ${status}`));
      }
    }
  }
  return breaks;
}

/** Each view must begin with its released columns. */
export function viewBreaks(released, current) {
  return Object.entries(released).flatMap(([view, columns]) =>
    columns.flatMap((column, index) =>
      current[view]?.[index] === column ? [] : `${view} has lost ${column}`,
    ),
  );
}
