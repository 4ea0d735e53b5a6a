import { openApiDocument } from '@gudang/gateway/description/document';
import manifest from '../../package.json' with { type: 'json' };
import { eventCatalogue } from './catalogue.ts';
import { compactly } from './compactly.ts';
import { VERSIONS_FILE, versionsText } from './versions.ts';

/** The committed files that follow from the source, by path. */
export async function generatedFiles(): Promise<Record<string, string>> {
  return {
    [VERSIONS_FILE]: await versionsText(),
    'docs/events.md': eventCatalogue(),
    'docs/openapi.json': `${compactly(openApiDocument(manifest.version), 3)}\n`,
  };
}
