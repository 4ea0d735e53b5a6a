import { readFileSync } from 'node:fs';
import { matchPath } from './routes.ts';

let description: { paths: object; components: { responses: object } } | undefined;

/** Throws if the OpenAPI document does not list this refusal for its route, so every HTTP test checks that list. */
export function requireListed(method: string, target: string, status: number, code: string) {
  description ??= JSON.parse(readFileSync('docs/openapi.json', 'utf8'));
  const { paths, components } = description;
  const verb = method.toLowerCase();
  const served = Object.keys(paths).filter((path) => paths[path][verb]);
  const path = matchPath(served, new URL(`http://gudang/api/v1${target}`).pathname)?.template;
  if (!path) return;
  const { responses } = paths[path][verb];
  const response = responses[status] ?? responses.default;
  const listed = response.$ref ? components.responses[response.$ref.split('/').at(-1)] : response;
  if (listed['x-error-codes'].includes(code)) return;
  throw new Error(
    `${method} ${path} gave ${code}: add it to the route's \`refuses\`, and run \`npm run generate\``,
  );
}
