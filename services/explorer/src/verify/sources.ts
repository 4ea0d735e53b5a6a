// Text to check, read a line at a time, so that a journal is never in memory.

/** An event is at most 1 MiB. This leaves room for any white space, and stops a file that has no lines. */
const MAX_LINE_LENGTH = 32 * 1024 * 1024;

const GZIP_START = '31,139';
/** PowerShell's redirection saves UTF-16. */
const UTF_16_START = '255,254';

export type Bytes = ReadableStream<Uint8Array<ArrayBuffer>>;

export interface Source {
  name: string;
  lines(signal?: AbortSignal): AsyncGenerator<string>;
  /** How far the reading is, from 0 to 1, once this many lines are done. */
  fraction(lines: number): number | undefined;
}

/** The lines that are not blank, with any line ends, as `gudang verify` reads them. */
export async function* linesIn(bytes: Bytes, encoding = 'utf-8'): AsyncGenerator<string> {
  const reader = bytes.getReader();
  const decoder = new TextDecoder(encoding);
  let rest = '';
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = decoder.decode(chunk.value, { stream: true }).split(/\r\n?|\n/);
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      for (const line of lines) if (line.trim()) yield line.trim();
      if (rest.length > MAX_LINE_LENGTH) throw new Error('it has a line that is longer than any event');
    }
    rest = (rest + decoder.decode()).trim();
    if (rest) yield rest;
  } finally {
    // This ends a download that is no longer read. A stream that has failed refuses, and needs no ending.
    reader.cancel().catch(() => {});
  }
}

export function fileSource(file: File): Source {
  let bytesRead = 0;

  async function* lines(): AsyncGenerator<string> {
    const start = new Uint8Array(await file.slice(0, 2).arrayBuffer()).join();
    bytesRead = 0;
    const counter = new TransformStream({
      transform(chunk, controller) {
        bytesRead += chunk.length;
        controller.enqueue(chunk);
      },
    });
    const bytes: Bytes = file.stream().pipeThrough(counter);
    if (start === GZIP_START) yield* linesIn(bytes.pipeThrough(new DecompressionStream('gzip')));
    else yield* linesIn(bytes, start === UTF_16_START ? 'utf-16le' : 'utf-8');
  }

  return { name: file.name, lines, fraction: () => bytesRead / Math.max(1, file.size) };
}

/** Says which file or download failed, which the browser's own errors do not. */
export async function* linesOf(source: Source, signal?: AbortSignal): AsyncGenerator<string> {
  try {
    yield* source.lines(signal);
  } catch (error) {
    throw new Error(`${source.name} could not be read to its end: ${(error as Error).message}`);
  }
}

const MAX_SMALL_FILE_LENGTH = 65_536;

/** The text of a checkpoint or a key, without its line ends. */
export async function shortTextOf(file: File): Promise<string> {
  let text = '';
  for await (const line of linesOf(fileSource(file))) {
    text += line;
    if (text.length >= MAX_SMALL_FILE_LENGTH) break;
  }
  return text;
}

export async function firstLineOf(source: Source): Promise<string | undefined> {
  for await (const line of linesOf(source)) return line;
  return undefined;
}

/** The fields of a JSON object. Any other text has none. */
export function fieldsIn(text = ''): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}
