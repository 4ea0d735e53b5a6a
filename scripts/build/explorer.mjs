// Bundles the explorer for browsers: the page that the gateway serves, and its verifier as one file.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const SOURCE = 'services/explorer/src';

function bundle(entry) {
  return build({
    entryPoints: { explorer: `${SOURCE}/${entry}` },
    outdir: 'dist/explorer',
    bundle: true,
    // Not minified, so that an auditor can read what they run. The gateway compresses it.
    format: 'iife',
    target: 'es2022',
    tsconfig: 'services/explorer/tsconfig.json',
    logLevel: 'warning',
    metafile: true,
    write: false,
  });
}

function textOf({ outputFiles }, extension) {
  return outputFiles.find(({ path }) => path.endsWith(extension)).text;
}

function sourceByHash(text) {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** Its policy lets it run its own script and nothing else, so a journal that it is given cannot leave the machine. */
function standalonePage(script, styles) {
  const policy = `default-src 'none'; script-src ${sourceByHash(script)}; style-src ${sourceByHash(styles)}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Verify a Gudang journal</title>
<style>${styles}</style>
<div id="app"></div>
<script>${script}</script>
</html>
`;
}

/** Gives the files of dist/explorer by name, and esbuild's lists of what went into them. */
export async function buildExplorer() {
  const [page, verifier] = await Promise.all([bundle('main.tsx'), bundle('standalone.tsx')]);
  const files = {
    'index.html': readFileSync(`${SOURCE}/index.html`, 'utf8'),
    'icon.svg': readFileSync(`${SOURCE}/icon.svg`, 'utf8'),
    'explorer.js': textOf(page, '.js'),
    'explorer.css': textOf(page, '.css'),
    'verify.html': standalonePage(textOf(verifier, '.js'), textOf(verifier, '.css')),
  };
  return { files, metafiles: [page.metafile, verifier.metafile] };
}
