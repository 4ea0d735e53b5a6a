// Imports 100,000 products and exports 1,000,000 movements, beside a tenth of each.
import { execFileSync } from 'node:child_process';
import { timed } from './figures.ts';
import { type Gateway, Installation } from './installation.ts';

const BATCH = 2000;

function residentMb({ child }: Gateway): number {
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024;
}

async function importProducts({ api }: Gateway, prefix: string, count: number): Promise<void> {
  const rows = Array.from(
    { length: count },
    (_, n) => `${prefix}-${n},Product ${n},Group ${n % 50},${n}.25,pcs`,
  );
  const ms = await timed(async () => {
    const response = await api.transfer(
      '/imports/products',
      ['sku,name,category,price,unit', ...rows].join('\n'),
    );
    const { created } = (await response.json()) as { created: number };
    if (created !== count) throw new Error(`Created ${created} products, not ${count}`);
    await api.must('GET', '/products?limit=1');
  });
  console.log(
    `import ${count} products: ${(ms / 1000).toFixed(1)} s, ${((1000 * ms) / count).toFixed(0)} µs a row`,
  );
}

async function exportMovements(server: Gateway, query: string, count: number): Promise<void> {
  let lines = 0;
  let peak = residentMb(server);
  const timer = setInterval(() => {
    peak = Math.max(peak, residentMb(server));
  }, 100);
  const ms = await timed(async () => {
    const { body } = await server.api.transfer(`/reports/export?type=movement&format=csv&${query}`);
    for await (const chunk of body ?? [])
      lines += Buffer.from(chunk).toString('latin1').split('\n').length - 1;
  }).finally(() => clearInterval(timer));
  if (lines !== count + 1) throw new Error(`Exported ${lines - 1} rows, not ${count}`);
  console.log(
    `export ${count} rows: ${(ms / 1000).toFixed(1)} s, ${((1000 * ms) / count).toFixed(0)} µs a row, server at most ${peak.toFixed(0)} MB`,
  );
}

await Installation.with(async (installation) => {
  let server = await installation.gateway('serve');
  const { api } = server;
  await importProducts(server, 'SMALL', 10_000);
  await importProducts(server, 'LARGE', 100_000);
  const { data: products } = await api.must<{ data: { id: string }[] }>('GET', '/products?limit=100');
  for (let sent = 0; sent < 1_000_000; sent += BATCH) {
    const transaction_date = sent < 100_000 ? '2026-01-01' : '2026-01-02';
    const movements = Array.from({ length: BATCH }, (_, n) => ({
      type: 'in',
      product_id: products[n % 100]?.id,
      quantity: 1,
      transaction_date,
    }));
    await api.must('POST', '/stock/batch', { movements });
    if (sent % 20_000 === 0) await api.must('GET', '/products?sku=none');
  }
  await api.must('GET', '/products?sku=none');
  await server.stop();
  server = await installation.gateway('serve');
  await exportMovements(server, 'end_date=2026-01-01', 100_000);
  await server.stop();
  server = await installation.gateway('serve');
  await exportMovements(server, '', 1_000_000);
});
