// The explorer in a real browser, on a small history with a late entry, a refusal and a reversal.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { movement, productBody, signIn, verdict } from '../support/api.ts';
import { IN_CHROMIUM, newPage, signInAt, startBrowser } from '../support/browser.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { startProcess } from '../support/process.ts';
import { newTrade } from '../support/trade.ts';

const MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>';
const EAN = '4006381333931';

const clock = testClock();
clock.set('2026-05-10T10:00:00Z');
const { api: early, env } = await startGudang(t, {}, clock);
const bolt = await early.create(
  '/products',
  productBody({ sku: 'BOLT-1', name: MARKUP, price: 5, barcodes: [EAN] }),
);
await early.create('/stock/in', movement(bolt, 100, { unit_cost: 2, notes: MARKUP }));
const trade = await newTrade(early);
const [lot] = await trade.receive({ qty: '10.000001', cost: '99999999999999.99' });
const { results } = await early.create('/sorting-sessions', trade.sortBody(lot, 6, [4, 2]));
const child = await trade.lot({ id: results[0].lot_id });
const sale = await trade.sell(1.5, [child, 1.5]);
await trade.pick(sale, child, 1.5);

clock.set(undefined);
const { url } = await startProcess(t, 'gateway', env);
const api = await signIn(url);
await api.create('/stock/out', movement(bolt, 30));
await api.must('PUT', `/products/${bolt.id}`, { price: 7.5 });
await api.post('/stock/out', movement(bolt, 500));
const mistake = await api.create('/stock/in', movement(bolt, 9, { transaction_date: '2026-05-12' }));
await api.create(`/stock/transactions/${mistake.id}/reverse`, { notes: 'Entered by mistake' });

t.test('the page has a strict policy, and a setting turns it off', async (t) => {
  const response = await fetch(url);
  t.match(
    response.headers.get('content-security-policy'),
    /^default-src 'none'; script-src 'self'; style-src 'self';/,
  );
  t.equal((await fetch(url, { headers: { 'if-none-match': response.headers.get('etag') } })).status, 304);
  t.equal((await fetch(`${url}/explorer/..%2Fgudang.js`)).status, 404);
  const without = await startProcess(t, 'gateway', { ...env, GUDANG_EXPLORER: 'off' });
  for (const path of ['/', '/explorer/explorer.js'])
    t.equal((await fetch(without.url + path)).status, 404, path);
});

/** The text of what a locator finds, once nothing is loading. */
async function textsOf(locator) {
  await locator.first().waitFor();
  await locator
    .page()
    .waitForFunction(
      () =>
        !document.querySelector('[aria-busy=true]') &&
        !/…/.test(document.querySelector('.entries')?.textContent ?? ''),
    );
  return (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
}

function heading(page, name) {
  return page.getByRole('heading', { name, exact: true }).waitFor();
}

async function searchFor(page, text) {
  await page.locator('h1').click();
  await page.keyboard.press('/');
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

t.test('in a browser', IN_CHROMIUM, async (t) => {
  const browser = await startBrowser(t);
  const page = await newPage(t, browser);
  const open = (address) => page.goto(`${url}/#/core${address}`);

  await t.test('an address survives the sign-in, and a wrong password is named', async (t) => {
    await open('/time?day=2026-05-10&of=products');
    await page.getByLabel('Username or email').fill('superadmin');
    await page.getByLabel('Password').fill('Not-the-0ne');
    await page.keyboard.press('Enter');
    t.match(await page.getByRole('alert').innerText(), /password/i);
    await signInAt(page, url, '#/core/time?day=2026-05-10&of=products');
    await heading(page, 'Stock at the end of 10 May 2026');
  });

  await t.test('time travel shows what a late entry has changed', async (t) => {
    t.strictSame(await textsOf(page.locator('.statistics .value')), ['500 IDR', '350 IDR', '−150 IDR']);
    t.strictSame(await textsOf(page.locator('tr.marked')), [`BOLT-1 ${MARKUP} pcs 100 70 −30 500 350 −150`]);

    await page.getByRole('link', { name: 'Revision', exact: true }).click();
    await page.getByRole('spinbutton', { name: 'Revision' }).fill('2');
    await page.keyboard.press('Enter');
    await page.getByText('Revision 2, of').waitFor();
    await page.getByRole('slider').press('ArrowLeft');
    await page.getByText('Revision 1, of').waitFor();
    t.strictSame(await textsOf(page.locator('.statistics .value')), ['0 IDR', '350 IDR', '+350 IDR']);
    t.match(page.url(), /revision=1$/);
  });

  await t.test('a value keeps more digits than a double has', async (t) => {
    await open('/time?day=2026-05-10&of=lots');
    await page.getByRole('link', { name: lot.lot_code }).waitFor();
    t.equal((await textsOf(page.locator('.statistics .value')))[0], '850,000,099,999,999.91 IDR');
  });

  await t.test("a scanned barcode opens its product's story, in which text stays text", async (t) => {
    await searchFor(page, EAN);
    await heading(page, 'BOLT-1');
    t.equal(await page.locator('.page > .heading .about').innerText(), MARKUP);
    const story = await textsOf(page.locator('.entries .told'));
    t.equal(story.length, 7);
    t.match(story[0], /^Reversal superadmin .*Entered by mistake.*79 → 70/);
    t.match(story[2], /^Refused superadmin .*does not cover 500/);
    t.match(story[3], /Price 5 → 7.5/);
    t.ok(story[5].includes(MARKUP));
    t.equal(await page.locator('main img, main .told p b:text-is("bold")').count(), 0);
    t.match((await textsOf(page.locator('figcaption')))[0], /: 70 pcs$/);
    t.equal(await page.locator('.chart canvas').count(), 1);
  });

  await t.test("a lot's genealogy leads to its relatives, and its recall to its customers", async (t) => {
    await searchFor(page, lot.lot_code.toLowerCase());
    await heading(page, lot.lot_code);
    t.strictSame(await textsOf(page.locator('.relative b')), [
      'GR-000001',
      lot.lot_code,
      ...results.map(({ lot_code }) => lot_code),
      'Importer',
    ]);
    await page.locator('.relative', { hasText: child.lot_code }).click();
    await heading(page, child.lot_code);
    await page.getByRole('link', { name: 'Recall' }).click();
    t.strictSame(await textsOf(page.getByLabel('Table of customers').locator('tbody tr')), [
      'Importer 0800 – Harbour road 1.5 0 1.5',
    ]);
  });

  await t.test(
    'a search finds a document by its number, records by words, and says when it finds nothing',
    async (t) => {
      await searchFor(page, 'so-1');
      await heading(page, sale.number);
      await searchFor(page, 'bolt bold');
      t.strictSame(
        await textsOf(page.getByRole('region', { name: 'Products', exact: true }).locator('tbody a')),
        ['BOLT-1'],
      );
      await searchFor(page, '%/?#');
      await page.getByText('Nothing was found').waitFor();
    },
  );

  await t.test('the journal is live, and keeps to its filter', async (t) => {
    await open('/journal?show=Refusals');
    await page.getByText('Live').waitFor();
    await api.create('/stock/out', movement(bolt, 1));
    t.equal(verdict(await api.post('/stock/out', movement(bolt, 777))), '422 INSUFFICIENT_STOCK');
    await page.getByText('does not cover 777').waitFor();
    t.strictSame(
      await page.locator('.entries > li').evaluateAll((lines) => lines.map((line) => line.className)),
      ['refusal new', 'refusal'],
    );
    await page.locator('a.revision').first().click();
    t.match(await page.locator('pre').innerText(), /"type": "CommandRefused"/);
  });

  await t.test('older events come page by page', async (t) => {
    for (let n = 0; n < 40; n++) await api.create('/stock/in', movement(bolt, 1));
    const { last_revision } = await api.read('/moment');
    await open('/journal');
    await page.getByRole('button', { name: 'Show older' }).click();
    await page.getByLabel('Revision 1', { exact: true }).waitFor();
    t.strictSame(
      await textsOf(page.locator('a.revision')),
      Array.from({ length: last_revision }, (_, n) => `#${last_revision - n}`),
    );
  });

  await t.test('every report opens, and a download is the file that the API gives', async (t) => {
    await open('/reports');
    await heading(page, 'Reports');
    const addresses = await page
      .locator('.catalogue a')
      .evaluateAll((links) => links.map((link) => link.href));
    t.equal(addresses.length, 21);
    for (const address of addresses) {
      await page.goto(address);
      const [file] = await Promise.all([
        page.waitForEvent('download'),
        page.getByLabel('Download CSV').click(),
      ]);
      t.match(file.suggestedFilename(), /\.csv$/);
      await page.locator('.facts, .empty').first().waitFor();
      t.equal(await page.getByRole('alert').count(), 0, address);
    }
    await open('/reports/stock?as_of=2026-05-10&as_of_revision=2');
    t.match((await textsOf(page.getByLabel('Rows').locator('tbody tr')))[0], / pcs 100 5 500 /);
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByLabel('Download CSV').click(),
    ]);
    const { bytes } = await api.get(
      '/reports/export?type=stock&format=csv&as_of=2026-05-10&as_of_revision=2',
    );
    t.strictSame(readFileSync(await file.path()), bytes);
  });

  await t.test('a request that fails says so, and can be tried again', async (t) => {
    await page.route('**/api/v1/lots?*', (route) => route.abort(), { times: 1 });
    await open('/records?kind=lot');
    t.match(await page.getByRole('alert').innerText(), /cannot be reached/);
    await page.getByRole('button', { name: 'Try again' }).click();
    await page.getByText('3 lots').waitFor();
  });

  await t.test('another tenant shows nothing of this one', async (t) => {
    const { slug } = await newTenant(api, { name: 'Empty shop' });
    await page.reload();
    await page.getByLabel('Tenant').selectOption(slug);
    await page.getByText('This tenant has no history yet').waitFor();
    await page.goto(`${url}/#/${slug}/records/${bolt.id}`);
    await page.getByText('No such record').waitFor();
    await page.goto(`${url}/#/nowhere`);
    t.match(await page.getByRole('alert').innerText(), /no access to a tenant called nowhere/);
  });

  await t.test('a role sees what it may, on a phone too, until it is deactivated', async (t) => {
    await api.create('/roles', { name: 'packer', permissions: ['lots:read'] });
    const { user } = await newMember(api, 'packer');
    const phone = await newPage(t, browser, { viewport: { width: 360, height: 720 } });
    await signInAt(phone, url, `#/core/records/${child.id}`, user.username);
    t.strictSame(await textsOf(phone.getByLabel('Views').getByRole('link')), ['Records']);
    t.match((await textsOf(phone.locator('.entries .told')))[0], /Quantity 4 → 2.5/);
    t.notMatch(await phone.locator('main').innerText(), /999,999|Cost of/);
    t.equal(await phone.evaluate(() => document.documentElement.scrollWidth), 360);
    await phone.goto(`${url}/#/core/journal`);
    await phone.getByText('Your role may not see this').waitFor();
    await api.must('PUT', `/users/${user.id}`, { is_active: false });
    await phone.goto(`${url}/#/core/records`);
    await phone.getByText('Your sign-in has ended').waitFor();
  });

  await t.test('a code that the camera sees is looked up', async (t) => {
    const phone = await newPage(t, browser);
    // Chromium on Linux has no reader of its own, and a test has no camera.
    await phone.addInitScript((rawValue) => {
      const canvas = document.createElement('canvas');
      setInterval(() => canvas.getContext('2d').fillRect(0, 0, 1, 1), 20);
      navigator.mediaDevices.getUserMedia = async () => canvas.captureStream();
      window.BarcodeDetector = class {
        detect = async () => [{ rawValue }];
      };
    }, EAN);
    await signInAt(phone, url, '#/core/records');
    await phone.getByLabel('Scan with the camera').click();
    await heading(phone, 'BOLT-1');
    t.equal(await phone.locator('dialog').count(), 0);
  });

  await t.test('signing out ends the token', async (t) => {
    await open('/reports');
    await heading(page, 'Reports');
    const { token } = JSON.parse(await page.evaluate(() => sessionStorage.getItem('gudang.sign-in')));
    await page.getByRole('button', { name: 'Sign out' }).click();
    await heading(page, 'Sign in to Gudang');
    const response = await fetch(`${url}/api/v1/auth/me`, { headers: { authorization: `Bearer ${token}` } });
    t.equal(response.status, 401);
  });
});
