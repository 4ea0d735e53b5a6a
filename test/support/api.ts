import { randomBytes } from 'node:crypto';
import { requireListed } from './listed-codes.ts';

export const PASSWORD = 'Test-passw0rd';
export const DAY = '2026-05-10';
export const UNKNOWN_ID = '0f0f0f0f-0f0f-4f0f-8f0f-0f0f0f0f0f0f';

/** Calls the API as a program would. A string, a buffer or a form is sent as it is. */
export function apiAt(url: string, token?: string) {
  async function send(method: string, path: string, body?, extraHeaders = {}) {
    const isForm = body instanceof FormData;
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && !isForm && { 'content-type': 'application/json' }),
        ...extraHeaders,
      },
      body: isForm || typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const isJson = response.headers.get('content-type')?.startsWith('application/json');
    const answer = isJson ? JSON.parse(text) : undefined;
    if (answer?.error) requireListed(method, path, response.status, answer.error.code);
    return { status: response.status, headers: response.headers, bytes, text, body: answer };
  }

  /** The body of a call that has to succeed. */
  async function must(method: string, path: string, body?, headers?) {
    const response = await send(method, path, body, headers);
    if (response.status >= 300)
      throw new Error(`${method} ${path} gave ${response.status}: ${response.text}`);
    return response.body;
  }

  return {
    url,
    token,
    send,
    must,
    get: (path, headers?) => send('GET', path, undefined, headers),
    post: (path, body?, headers?) => send('POST', path, body, headers),
    put: (path, body?, headers?) => send('PUT', path, body, headers),
    read: (path) => must('GET', path),
    create: (path, body?) => must('POST', path, body),
  };
}

export async function signIn(url: string, username = 'superadmin', password = PASSWORD, tenant?: string) {
  const session = await apiAt(url).create('/auth/login', { username, password, tenant });
  return { ...apiAt(url, session.token), session, user: session.user };
}

/** A response in brief: its status, and its error code if it has one. */
export function verdict({ status, body }) {
  return body?.error ? `${status} ${body.error.code}` : String(status);
}

export function unique(prefix: string) {
  return `${prefix}${randomBytes(5).toString('hex')}`;
}

export function productBody(fields = {}) {
  return {
    sku: unique('P-'),
    name: 'Hex bolt',
    category: 'Fasteners',
    price: 2.5,
    unit: 'pcs',
    min_stock: 2,
    ...fields,
  };
}

export function movement(product, quantity, fields = {}) {
  return { product_id: product.id, quantity, transaction_date: DAY, ...fields };
}

export async function stockedProduct(api, quantity: number, fields = {}) {
  const product = await api.create('/products', productBody(fields));
  if (quantity > 0) await api.create('/stock/in', movement(product, quantity));
  return product;
}

export async function stockOf(api, product) {
  return (await api.read(`/products/${product.id}`)).current_stock;
}

export async function readAll(api, path: string) {
  const separator = path.includes('?') ? '&' : '?';
  const rows = [];
  for (let page = 1; ; page++) {
    const { data, pagination } = await api.read(`${path}${separator}limit=100&page=${page}`);
    rows.push(...data);
    if (!pagination.has_next) return rows;
  }
}
