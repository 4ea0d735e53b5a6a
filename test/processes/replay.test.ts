import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { movement, PASSWORD } from '../support/api.ts';
import { scratchFolder } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';

const { api, url } = await startGudang(t);
const folder = scratchFolder(t);
writeFileSync(
  join(folder, 'day.csv'),
  `InvoiceNo,StockCode,Description,Quantity,InvoiceDate,UnitPrice
1,100A,"MUG, BLUE",6,2020-01-02 08:00:00,2.55
1,100A,"MUG, BLUE",6,2020-01-02 08:00:00,2.55
C2,100a,MUG,-4,2020-01-02 09:00:00,2.55
3,X,,-1,2020-01-02 10:00:00,0.0
4,GIFT WRAP,Wrapping,2,2020-01-02 11:00:00,1.0
`,
);

const replay = (...args) =>
  new Promise((resolve) => {
    const command = ['--import', 'tsx', 'scripts/replay-retail.ts', folder, '--url', url, ...args];
    execFile(process.execPath, command, { env: { GUDANG_ADMIN_PASSWORD: PASSWORD } }, (error, stdout) =>
      resolve({ code: error?.code ?? 0, stdout }),
    );
  });

t.test('the replay explains odd codes, can be run twice, and notices a wrong stock', async (t) => {
  hasFields(t, await replay(), {
    code: 0,
    stdout: /"X" is not a valid SKU; it becomes CODE-X.*100A = 100a.*3 of 3/s,
  });
  t.equal((await replay()).code, 0);
  const { data } = await api.read('/products?sort=sku');
  t.strictSame(
    data.map(({ sku, current_stock }) => [sku, current_stock]),
    [
      ['100A', 14],
      ['CODE-X', 11],
      ['GIFT-WRAP', 10],
    ],
  );
  await api.create('/stock/out', movement(data[0], 1));
  hasFields(t, await replay('--check-only'), {
    code: 1,
    stdout: /100A: the service has 13, the files give 14/,
  });
});
