import { createHash } from 'node:crypto';
import { findImage, saveImage } from '@gudang/database/images';
import { invalid, notFound } from '@gudang/domain/kernel/refusal';
import { v4 as uuid } from 'uuid';
import type { Call } from '../http/call.ts';

export const IMAGE_UPLOAD = { field: 'image', max_bytes: 5 * 1024 * 1024 };

/** SVG is left out, because it can carry scripts. */
export const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp'];

/** Checked first, so that an upload reaches no decoder but those four. */
const SIGNATURE = /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF.{4}WEBP)/s;

const MAX_PIXELS = 64_000_000;

/** The type comes from decoding the image, whatever its name and its declared type say. */
async function typeOf(content: Buffer): Promise<string> {
  const { default: sharp } = await import('sharp');
  try {
    if (!SIGNATURE.test(content.toString('latin1', 0, 12)))
      throw new Error('Not an image of an accepted type');
    const image = sharp(content, { failOn: 'truncated', limitInputPixels: MAX_PIXELS });
    const { format } = await image.metadata();
    await image.resize(8, 8, { fit: 'fill' }).raw().toBuffer();
    return `image/${format}`;
  } catch {
    throw invalid({
      image: [`must be a whole PNG, JPEG, GIF or WebP image of at most ${MAX_PIXELS / 1e6} megapixels`],
    });
  }
}

/** Stores the uploaded image, if there is one. Its id comes from its content, so a retry adds no copy. */
export async function storeImage(call: Call): Promise<string | undefined> {
  const { file: content, tenant_id } = call;
  if (!content) return undefined;
  const content_type = await typeOf(content);
  const id = uuid({ random: createHash('sha256').update(tenant_id).update(content).digest() });
  await saveImage(call.db, { tenant_id, id, content_type, content, stored_at: call.now() });
  return id;
}

export async function sendImage(call: Call, id: string): Promise<Buffer> {
  const image = await findImage(call.db, call.tenant_id, id);
  if (!image) throw notFound('image', id);
  call.reply.type(image.content_type).header('cache-control', 'private, max-age=31536000, immutable');
  return image.content;
}
