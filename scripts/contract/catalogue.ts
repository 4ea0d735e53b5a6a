import { eventTypes } from '@gudang/domain/events';
import type { SchemaNode } from '@gudang/domain/values/fields';

const INTRODUCTION = `# Catalogue of events

The \`data\` of every event type. \`npm run generate\` writes this page from the schemas; the envelope around
\`data\` is in [history.md](history.md). A decimal is a string, and \`?\` marks a field that may be absent.
`;

function typeOf(schema: SchemaNode & { const?: unknown }): string {
  const [type = 'any', nullable] = [schema.type].flat();
  const choices = schema.enum?.filter((choice) => choice !== null).join(', ');
  const name = schema['x-decimal']
    ? 'decimal'
    : schema.items
      ? `list of ${typeOf(schema.items)}`
      : (schema.format ?? type);
  return `${choices ? `one of ${choices}` : (schema.const ?? name)}${nullable ? ', or null' : ''}`;
}

/** A shape that many events share is described once, where it first appears. */
function fieldLines(
  schema: SchemaNode,
  indent: string,
  event: string,
  described: Map<string, string>,
): string[] {
  return Object.entries(schema.properties ?? {}).flatMap(([name, field]) => {
    const inner = field.items ?? field;
    const shape = JSON.stringify(inner.properties ?? {});
    const first = Object.keys(inner.properties ?? {}).length > 3 ? described.get(shape) : undefined;
    if (!described.has(shape)) described.set(shape, `\`${name}\` in [${event}](#${event.toLowerCase()})`);
    const label = `${indent}- \`${name}\`${schema.required?.includes(name) ? '' : '?'}: ${typeOf(field)}`;
    const line = `${label}${first ? `, like ${first}` : ''}${field.description ? `. ${field.description}` : ''}`;
    return first ? line : [line, ...fieldLines(inner, `${indent}  `, event, described)];
  });
}

export function eventCatalogue(): string {
  const described = new Map<string, string>();
  const sections = eventTypes.map(({ type, version, schema }) => {
    const fields = fieldLines(schema as SchemaNode, '', type, described).join('\n');
    return `## ${type}\n\nVersion ${version}. ${(schema as SchemaNode).description}\n\n${fields}\n`;
  });
  return [INTRODUCTION, ...sections].join('\n');
}
