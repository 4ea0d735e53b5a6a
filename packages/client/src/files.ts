import type { paths } from './api.js';
import type { Answer, Call, ContentOf, Get, JsonOf, OptionsOf, RequestOptions } from './call.ts';

/** An import answers only when its last row is loaded, and a download is timed to its last byte. */
const FILE_TIMEOUT_MS = 300_000;

export type Bytes = Blob | Uint8Array | ArrayBuffer;

type KindIn<Path> = Path extends `/api/v1/imports/${infer Kind}` ? Kind : never;
export type ImportKind = Exclude<KindIn<keyof paths>, `${string}/${string}`>;
type Import<Kind extends ImportKind> = paths[`/api/v1/imports/${Kind}`]['post'];

type FileTypes<Content> = Content extends object
  ? Exclude<keyof Content, 'application/json' | 'text/event-stream'>
  : never;
export type DownloadPath = {
  [Path in keyof paths]: [FileTypes<ContentOf<Get<Path>>>] extends [never] ? never : Path;
}[keyof paths];

export interface FileMethods {
  /** Loads a CSV or XLSX file. A string is the CSV itself, and not a path. */
  importFile<Kind extends ImportKind>(
    kind: Kind,
    file: Bytes | string,
    ...options: OptionsOf<Import<Kind>>
  ): Promise<Answer<JsonOf<Import<Kind>>>>;
  /** Gives a product a PNG, JPEG, GIF or WebP image, in place of any that it has. */
  setProductImage(
    id: string,
    image: Bytes,
    options?: RequestOptions,
  ): Promise<Answer<JsonOf<paths['/api/v1/products/{id}']['put']>>>;
  /** Fetches an export, a label, a print, an image or a template, with the name that the server gives it. */
  download<Path extends DownloadPath>(path: Path, ...options: OptionsOf<Get<Path>>): Promise<Answer<File>>;
}

/** Both kinds of upload go as a form, which carries its own content type. */
function formWith(field: string, content: Bytes | string): FormData {
  const form = new FormData();
  form.set(field, blobOf(content), field);
  return form;
}

function blobOf(content: Bytes | string): Blob {
  if (content instanceof Blob) return content;
  if (typeof content === 'string' || content instanceof ArrayBuffer) return new Blob([content]);
  if (content instanceof Uint8Array) return new Blob([new Uint8Array(content)]);
  // A Blob would take anything else too, and hold the text "[object Object]".
  throw new TypeError('A file must be a Blob, a File, a Uint8Array, an ArrayBuffer or a string');
}

/** The name has no folder in it, so that it is safe to save a file under it. */
function fileNameOf(response: Response): string {
  const given = /filename="([^"]+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  return given?.replace(/[/\\]/g, '_') ?? 'download';
}

export function fileMethods(call: Call, timeout_ms: number = FILE_TIMEOUT_MS): FileMethods {
  return {
    async importFile(kind, file, ...[options]) {
      const body = formWith('file', file);
      return call('post', `/api/v1/imports/${kind}`, { ...options, body }, { timeout_ms });
    },
    async setProductImage(id, image, options) {
      const init = { ...options, params: { path: { id } }, body: formWith('image', image) };
      return call('put', '/api/v1/products/{id}', init, { timeout_ms });
    },
    async download(path, ...[options]) {
      const { data, error, response } = await call<Blob>(
        'get',
        path,
        { ...options, parseAs: 'blob' },
        { timeout_ms },
      );
      if (!response.ok) return { error, response } as Answer<File>;
      const type = response.headers.get('content-type') ?? '';
      return { data: new File(data ? [data] : [], fileNameOf(response), { type }), response };
    },
  };
}
