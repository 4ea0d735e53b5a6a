// Replays real invoice lines against a running Gudang, then compares its stock with sums from the files.
import { parseArgs } from 'node:util';
import { Presets, SingleBar } from 'cli-progress';
import { ApiClient } from './api-client.ts';
import {
  closingStock,
  type InvoiceLine,
  openingStock,
  type PlannedProduct,
  planProducts,
} from './retail-plan.ts';

const USAGE = `Usage: npm run replay -- PATH [--url URL] [--user NAME] [--check-only]

PATH is a CSV file of the UCI Online Retail data set, or a folder of them. The password is read from
GUDANG_ADMIN_PASSWORD. Start the server with GUDANG_RATE_LIMIT=0: every line is one request.
--check-only sends nothing, and compares the stock with the files.`;

const CONNECTIONS = 32;

function explainCodes(products: PlannedProduct[]): void {
  for (const { sku, codes } of products) {
    for (const code of codes) {
      if (code.toLowerCase() !== sku.toLowerCase())
        console.log(`"${code}" is not a valid SKU; it becomes ${sku}.`);
    }
  }
  const merged = products.filter(({ codes }) => codes.size > 1).map(({ codes }) => [...codes].join(' = '));
  if (merged.length > 0) console.log(`Spellings that give one SKU are one product: ${merged.join(', ')}.`);
}

/** A cancellation, whose number starts with C, is a return. Any other negative line is a correction. */
function requestFor({ invoice, quantity }: InvoiceLine): [string, object] {
  if (quantity > 0) return ['/stock/out', { quantity }];
  if (invoice.startsWith('C')) return ['/stock/in', { quantity: -quantity, notes: 'Customer return' }];
  return [
    '/stock/adjustment',
    { quantity: -quantity, reason: 'data_correction', notes: 'Negative invoice line' },
  ];
}

async function replayProduct(api: ApiClient, product: PlannedProduct, onLine: () => void): Promise<void> {
  const { sku, name = `Item ${sku}`, price = '0', lines } = product;
  const details = { sku, name, price, category: 'Retail', unit: 'pcs', min_stock: 10 };
  const { id: product_id } = await api.must<{ id: string }>('POST', '/products', details, `retail/${sku}`);
  const opening = {
    quantity: openingStock(product),
    transaction_date: lines[0]?.day,
    notes: 'Made-up opening stock',
  };
  await api.must('POST', '/stock/in', { product_id, ...opening }, `retail/${sku}/opening`);
  for (const line of lines) {
    const [path, fields] = requestFor(line);
    const body = { product_id, transaction_date: line.day, reference: line.invoice, ...fields };
    await api.must('POST', path, body, `retail/${encodeURIComponent(line.source)}`);
    onLine();
  }
}

async function replay(api: ApiClient, products: PlannedProduct[]): Promise<void> {
  const total = products.reduce((sum, { lines }) => sum + lines.length, 0);
  console.log(`Replaying ${total} lines of ${products.length} products.`);
  console.log('The files hold no receipts: each product opens with all that it sells, and a few to spare.');
  explainCodes(products);
  const bar = new SingleBar({ noTTYOutput: true, notTTYSchedule: 2000 }, Presets.legacy);
  bar.start(total, 0);
  const queue = products.values();
  try {
    await Promise.all(
      Array.from({ length: CONNECTIONS }, async () => {
        for (const product of queue) await replayProduct(api, product, () => bar.increment());
      }),
    );
  } finally {
    bar.stop();
  }
}

async function check(api: ApiClient, products: PlannedProduct[]): Promise<void> {
  const listed = await api.list<{ sku: string; current_stock: number }>('/products');
  const stocks = new Map(listed.map(({ sku, current_stock }) => [sku, current_stock]));
  const wrong = products.filter((product) => stocks.get(product.sku) !== closingStock(product));
  for (const product of wrong) {
    console.log(
      `${product.sku}: the service has ${stocks.get(product.sku)}, the files give ${closingStock(product)}`,
    );
  }
  console.log(
    `${products.length - wrong.length} of ${products.length} products have the stock that the files give.`,
  );
  if (wrong.length > 0) process.exitCode = 1;
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      url: { type: 'string', default: `http://127.0.0.1:${process.env.PORT || 3001}` },
      user: { type: 'string', default: 'superadmin' },
      'check-only': { type: 'boolean' },
    },
  });
  const [path] = positionals;
  const password = process.env.GUDANG_ADMIN_PASSWORD;
  if (!path || !password) throw new Error(USAGE);
  const products = planProducts(path);
  const api = new ApiClient(values.url);
  await api.signIn(values.user, password);
  if (!values['check-only']) await replay(api, products);
  await check(api, products);
} catch (error) {
  const { message, cause } = error as Error;
  console.error(cause instanceof Error ? `${message}: ${cause.message}` : message);
  process.exit(1);
}
