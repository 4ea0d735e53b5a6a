/** Of paths with `{name}` or `:name` in them, the one that the router would choose, with its parameters' values. */
export function matchPath(templates: string[], target: string) {
  const segments = target.split('?')[0].replace(/\/$/, '').split('/');
  const nameIn = (segment) => /^[:{](\w+)/.exec(segment)?.[1];
  // A fixed segment wins over a parameter, from the left.
  const rank = (parts) => parts.map((part) => (nameIn(part) ? 1 : 0)).join('');
  const [best] = templates
    .map((template) => template.split('/'))
    .filter((parts) => parts.length === segments.length)
    .filter((parts) => parts.every((part, index) => nameIn(part) || part === segments[index]))
    .sort((one, other) => rank(one).localeCompare(rank(other)));
  if (!best) return undefined;
  const values = best.flatMap((part, index) => (nameIn(part) ? [[nameIn(part), segments[index]]] : []));
  return { template: best.join('/'), values: Object.fromEntries(values) };
}
