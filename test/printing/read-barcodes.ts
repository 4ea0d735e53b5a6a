import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { prepareZXingModule, readBarcodes as read } from 'zxing-wasm/reader';

// Left to itself, the library would fetch its code from a CDN.
const wasmBinary = readFileSync(
  createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'),
);
prepareZXingModule({ overrides: { wasmBinary } });

export async function readBarcodes(png: Buffer) {
  return (await read(new Uint8Array(png)))
    .map(({ format, text }) => ({ format, text }))
    .sort((a, b) => a.format.localeCompare(b.format));
}
