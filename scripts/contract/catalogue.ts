import { eventTypes } from '@gudang/domain/events';
import type { SchemaNode } from '@gudang/domain/values/fields';

const INTRODUCTION = `# Catalogue of events

The \`data\` of every event type. \`npm run generate\` writes this page from the schemas; the envelope around
\`data\` is in [history.md](history.md). A decimal is a string, and \`?\` marks a field that may be absent.
`;

type Field = SchemaNode & { const?: unknown };

function kindOf(schema: Field): string {
  const choices = schema.enum?.filter((choice) => choice !== null).join(', ');
  if (choices) return `one of ${choices}`;
  if (schema.const !== undefined && schema.const !== null) return String(schema.const);
  if (schema['x-decimal']) return 'decimal';
  if (schema.items) return `list of ${typeOf(schema.items)}`;
  const [type = 'any'] = [schema.type].flat();
  return schema.format ?? type;
}

function typeOf(schema: Field): string {
  const isNullable = [schema.type].flat().length > 1;
  return isNullable ? `${kindOf(schema)}, or null` : kindOf(schema);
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
    const optional = schema.required?.includes(name) ? '' : '?';
    const likeness = first ? `, like ${first}` : '';
    const description = field.description ? `. ${field.description}` : '';
    const line = `${indent}- \`${name}\`${optional}: ${typeOf(field)}${likeness}${description}`;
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
