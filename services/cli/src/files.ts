import { createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';

/** The file appears whole or not at all, and only its owner can read it. */
export async function writeWhole(path: string, text: AsyncIterable<string>, isZipped = false): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  try {
    const file = createWriteStream(draft, { mode: 0o600, flush: true });
    await (isZipped ? pipeline(text, createGzip({ level: 3 }), file) : pipeline(text, file));
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** The lines of a file that are not blank, whether it is zipped or not, and with any line ends. */
export async function* linesOf(path: string): AsyncGenerator<string> {
  const file = await open(path);
  try {
    const { buffer: start } = await file.read(Buffer.alloc(2), 0, 2, 0);
    let input: Readable = file.createReadStream({ start: 0, autoClose: false });
    if (start.toString('hex') === '1f8b') {
      const unzipped = createGunzip();
      input = input.on('error', (error) => unzipped.destroy(error)).pipe(unzipped);
    }
    // PowerShell's redirection saves UTF-16.
    input.setEncoding(start.toString('hex') === 'fffe' ? 'utf16le' : 'utf8');
    // Not readline, which also ends a line at U+2028: JSON text may hold that as it is.
    let rest = '';
    for await (const chunk of input) {
      const lines = (chunk as string).split(/\r\n?|\n/);
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      for (const line of lines) if (line.trim()) yield line.trim();
    }
    if (rest.trim()) yield rest.trim();
  } finally {
    await file.close();
  }
}
