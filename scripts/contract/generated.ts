import { openApiDocument } from '@gudang/gateway/contract';
import manifest from '../../package.json' with { type: 'json' };
import { eventCatalogue } from './catalogue.ts';
import { VERSIONS_FILE, versionsText } from './versions.ts';

/** One operation to a line, so that a change shows as a small difference. */
function compactly(value: object, depth: number): string {
  if (depth === 0 || typeof value !== 'object' || Array.isArray(value)) return JSON.stringify(value);
  const fields = Object.entries(value).map(
    ([key, inner]) => `${JSON.stringify(key)}: ${compactly(inner, depth - 1)}`,
  );
  return `{\n${fields.join(',\n')}\n}`;
}

/** The committed files that follow from the source, by path. */
export async function generatedFiles(): Promise<Record<string, string>> {
  return {
    [VERSIONS_FILE]: await versionsText(),
    'docs/events.md': eventCatalogue(),
    'docs/openapi.json': `${compactly(await openApiDocument(manifest.version), 3)}\n`,
  };
}
