// The explorer's files, which the build puts in a folder beside the program.
import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { etagOf } from '../http/answers.ts';

const FOLDER = new URL('./explorer/', import.meta.url);

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The page may load its own files and call its own server. No text can become markup or a script. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const STANDALONE_VERIFIER = 'verify.html';

interface File {
  content: Buffer;
  gzipped: Buffer;
  etag: string;
}

async function readFiles(): Promise<Map<string, File>> {
  const files = new Map<string, File>();
  for (const name of await readdir(FOLDER)) {
    const content = await readFile(new URL(name, FOLDER));
    files.set(name, { content, gzipped: await promisify(gzip)(content), etag: etagOf(content) });
  }
  return files;
}

export function serveExplorer(app: FastifyInstance): void {
  let files: Map<string, File> | undefined;

  async function send(name: string, request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    files ??= await readFiles();
    const file = files.get(name);
    if (!file) return reply.callNotFound();
    reply.headers({
      'content-type': MEDIA_TYPES[extname(name)],
      'content-security-policy': CONTENT_SECURITY_POLICY,
      'referrer-policy': 'no-referrer',
      'cache-control': 'no-cache',
      vary: 'accept-encoding',
      etag: `W/${file.etag}`,
    });
    // It is for use without this server, and has a policy of its own.
    if (name === STANDALONE_VERIFIER)
      reply.header('content-disposition', 'attachment; filename="gudang-verify.html"');
    if (request.headers['if-none-match']?.endsWith(file.etag)) return reply.status(304).send();
    if (!request.headers['accept-encoding']?.includes('gzip')) return reply.send(file.content);
    return reply.header('content-encoding', 'gzip').send(file.gzipped);
  }

  app.get('/', (request, reply) => send('index.html', request, reply));
  app.get<{ Params: { name: string } }>('/explorer/:name', (request, reply) =>
    send(request.params.name, request, reply),
  );
}
