import { writeFileSync } from 'node:fs';
import { generatedFiles } from './generated.ts';
import { UnversionedChanges } from './versions.ts';

try {
  for (const [path, text] of Object.entries(await generatedFiles())) writeFileSync(path, text);
} catch (error) {
  if (!(error instanceof UnversionedChanges)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
