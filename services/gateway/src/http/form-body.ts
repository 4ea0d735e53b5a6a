import multipart from '@fastify/multipart';
import { invalid, Refusal } from '@gudang/domain/kernel/refusal';
import type { SchemaNode } from '@gudang/domain/values/fields';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Route } from './route.ts';

const MAX_FIELDS = 50;
const MAX_FIELD_BYTES = 64 * 1024;
const MAX_BYTES_BESIDE_FILE = 256 * 1024;

export interface Form {
  fields: Record<string, unknown>;
  file: Buffer | undefined;
}

/** A list comes as JSON, or as texts with commas between. */
function itemsOf(name: string, value: unknown): unknown[] {
  if (typeof value !== 'string') return [value].flat();
  if (!/^\s*[[{]/.test(value)) return value.split(',').filter((item) => item.trim());
  try {
    return [JSON.parse(value)].flat();
  } catch {
    throw invalid({ [name]: ['is not valid JSON'] });
  }
}

/** A form cannot say null, so a blank stands for it where a blank is no value itself. */
function isBlankForNull(schema: (SchemaNode & { minLength?: number }) | undefined, value: unknown): boolean {
  return value === '' && Boolean(schema?.minLength) && [schema?.type].flat().includes('null');
}

/** Only for the scope of a route that takes a file: the plugin adds two hooks to every request that it sees. */
export async function acceptForms(scope: FastifyInstance): Promise<void> {
  scope.removeContentTypeParser('multipart/form-data');
  await scope.register(multipart);
}

/** Reads a multipart body: its text fields, and the one file that the route takes. */
export async function readForm(
  request: FastifyRequest,
  upload: NonNullable<Route['upload']>,
  body: Route['body'],
): Promise<Form> {
  const { field, max_bytes } = upload;
  const tooLarge = (): Refusal =>
    new Refusal('PAYLOAD_TOO_LARGE', `The ${field} may have at most ${max_bytes} bytes`, {
      limit: max_bytes,
    });
  if (Number(request.headers['content-length']) > max_bytes + MAX_BYTES_BESIDE_FILE) throw tooLarge();

  const fields = new Map<string, unknown>();
  const lists = new Map<string, unknown[]>();
  const schemas = (body as SchemaNode | undefined)?.properties;
  let file: Buffer | undefined;
  const limits = { files: 1, fileSize: max_bytes, fields: MAX_FIELDS, fieldSize: MAX_FIELD_BYTES };
  try {
    for await (const part of request.parts({ limits })) {
      const name = part.fieldname;
      if (part.type === 'file') {
        if (name !== field) throw invalid({ [name]: [`is not known: send the file as "${field}"`] });
        const content = await part.toBuffer();
        // A browser sends an empty part with no name when no file was chosen.
        if (content.length > 0 || part.filename) file = content;
        continue;
      }
      if (part.valueTruncated) throw invalid({ [name]: [`must have at most ${MAX_FIELD_BYTES} bytes`] });
      if (schemas?.[name]?.items) {
        lists.set(name, [...(lists.get(name) ?? []), ...itemsOf(name, part.value)]);
        continue;
      }
      if (fields.has(name)) throw invalid({ [name]: ['is given twice'] });
      const isBlankFileField = name === field && part.value === '';
      if (!isBlankFileField)
        fields.set(name, isBlankForNull(schemas?.[name], part.value) ? null : part.value);
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if ((error as { code?: string }).code === 'FST_REQ_FILE_TOO_LARGE') throw tooLarge();
    throw new Refusal('INVALID_REQUEST', `The form cannot be read: ${(error as Error).message}`);
  }
  return { fields: Object.fromEntries([...fields, ...lists]), file };
}
