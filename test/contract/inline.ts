/** Objects that must all hold, as one. A later part narrows the fields of an earlier one. */
function merged(parts) {
  return {
    type: 'object',
    required: [...new Set(parts.flatMap(({ required = [] }) => required))],
    properties: Object.assign({}, ...parts.map(({ properties }) => properties)),
  };
}

/** An OpenAPI document with each reference replaced by a copy of what it names, as release 0.1.0 wrote its own. */
export function inlined(document) {
  function inline(value) {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(inline);
    const { $ref, ...rest } = value;
    const node = Object.fromEntries(Object.entries(rest).map(([key, part]) => [key, inline(part)]));
    if ($ref) {
      const [, , kind, name] = $ref.split('/');
      if (!document.components[kind][name]) throw new Error(`${$ref} names nothing`);
      return { ...inline(document.components[kind][name]), ...node };
    }
    const { allOf, oneOf, ...others } = node;
    if (allOf) return { ...merged(allOf), ...others };
    const isNullableObject = oneOf?.length === 2 && oneOf[0].type === 'object' && oneOf[1].type === 'null';
    return isNullableObject ? { ...oneOf[0], ...others, type: ['object', 'null'] } : node;
  }
  return inline(document);
}
