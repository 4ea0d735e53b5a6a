// The browser's check of a journal: in the explorer, and in the file that needs no server.
import { createHash, createPublicKey, generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { EMPTY_HEAD, placeOf, seal } from '@gudang/journal/envelope';
import { exportLines } from '@gudang/journal/export';
import { signHead } from '@gudang/journal/signed-head';
import t from 'tap';
import { movement, signIn, stockedProduct } from '../support/api.ts';
import { IN_CHROMIUM, newPage, signInAt, startBrowser } from '../support/browser.ts';
import { newInstallation, scratchFolder } from '../support/environment.ts';
import { query } from '../support/postgres.ts';
import { startProcess } from '../support/process.ts';

const WHOLE = 'The journal is whole';
const UNSIGNED = 'The hashes fit, but nothing is signed';
const BAD_HASH = 'Its hash does not match its content and the event before.';
const REWRITTEN = 'Its hash is not the one in the checkpoint, so it or an earlier event was rewritten.';

const failsAt = (revision, why, chain = 'journal') => `The ${chain} fails at revision ${revision}: ${why}`;
const misplaced = (revision) => `It is missing, and the event in its place has revision ${revision}.`;
const eventsIn = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The same events, with every hash computed again. */
function rehashed(events) {
  let head = EMPTY_HEAD;
  return events.map(({ hash: _, ...event }) => {
    head = seal(head.hash, event).envelope;
    return head;
  });
}

/** Gives the page these files in place of those that it has. */
async function choose(page, files) {
  const removers = page.getByRole('button', { name: /^Remove/ });
  await removers.evaluateAll((buttons) => buttons.map((button) => button.click()));
  for (const [kind, given] of Object.entries(files)) {
    const picked = [given].flat().map((content, index) => ({
      name: `${kind}-${index + 1}`,
      mimeType: 'text/plain',
      buffer: Buffer.from(content.constructor === Object ? JSON.stringify(content) : content),
    }));
    await page.locator(`input[name=${kind}]`).setInputFiles(picked);
  }
}

/** The verdict, with its reason if it is a failure, and then each checkpoint's. */
async function verify(page) {
  await page.getByRole('button', { name: 'Verify the journal' }).press('Enter');
  return page.locator('.verdict').evaluate((banner) => {
    const [title, reason] = [...banner.querySelectorAll('h2, p')].map(({ textContent }) => textContent);
    const badges = [...document.querySelectorAll('[aria-label=Checkpoints] .badge')];
    return [
      banner.matches('.bad') ? `${title}: ${reason}` : title,
      ...badges.map(({ textContent }) => textContent),
    ];
  });
}

async function downloaded(page, label, path) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByLabel(label).click()]);
  await download.saveAs(path);
  return readFileSync(path, 'utf8');
}

await t.test('verifying in a browser', IN_CHROMIUM, async (t) => {
  const folder = scratchFolder(t);
  const env = await newInstallation(t, { EVENTSTORE_URL: '' });
  const [{ url }, browser] = await Promise.all([startProcess(t, 'serve', env), startBrowser(t)]);
  const api = await signIn(url);
  const product = await stockedProduct(api, 10, { name: 'Baut \u2028 Ø 螺栓 🔩' });
  const earlier = await api.read('/events/checkpoint');
  for (const quantity of [1, 2, 3]) await api.create('/stock/out', movement(product, quantity));
  const checkpoint = await api.read('/events/checkpoint');
  const journal = (await api.get('/events/export')).text;
  const rights = (await api.get('/events/rights')).text;
  const events = eventsIn(journal);
  const changed = events.with(1, { ...events[1], actor: { ...events[1].actor, username: 'another' } });
  const standalone = join(folder, 'verify.html');

  const view = await newPage(t, browser);
  await signInAt(view, url, '#/core/verify');

  await t.test(
    'the view finds a journal whole, says how little that proves, and hands it over',
    async (t) => {
      t.strictSame(await verify(view), [WHOLE, 'Matches']);
      t.match(await view.getByLabel('Result').innerText(), /proves nothing about the past/);
      t.match(
        await view.getByLabel('What it does not prove').innerText(),
        /revisions 1 to 5.*stock adds up.*page is honest/s,
      );
      const der = createPublicKey(checkpoint.public_key).export({ type: 'spki', format: 'der' });
      t.equal(
        await view.locator('[aria-label=Checkpoints] code').innerText(),
        createHash('sha256').update(der).digest('hex'),
      );

      const saved = await downloaded(view, 'Save the checkpoint', join(folder, 'checkpoint'));
      t.strictSame(placeOf(JSON.parse(saved)), placeOf(checkpoint));
      t.equal(await downloaded(view, 'Download Journal', join(folder, 'journal')), journal);
      t.equal(await downloaded(view, 'Download Rights extract', join(folder, 'rights')), rights);
      await downloaded(view, 'Save the standalone verifier', standalone);

      await choose(view, { checkpoints: earlier, key: earlier.public_key });
      t.equal(await view.getByLabel('Result').count(), 0, 'a result goes when its files change');
      t.strictSame(await verify(view), [WHOLE, 'Matches', 'Matches']);
      t.match(await view.getByLabel('Result').innerText(), /Nothing in revisions 1 to 2 has changed/);
    },
  );

  await t.test('a download that is cancelled or fails proves nothing', async (t) => {
    // The request is left without an answer.
    await view.route('**/events/export', () => {}, { times: 1 });
    const asked = view.waitForRequest('**/events/export');
    await view.getByRole('button', { name: 'Verify the journal' }).click();
    await asked;
    await view.getByRole('button', { name: 'Cancel' }).click();
    t.equal(await view.locator('.verdict h2').innerText(), 'Cancelled');

    await view.route('**/events/rights', (route) => route.abort(), { times: 1 });
    t.strictSame(await verify(view), [
      'Not verified: The rights extract could not be read to its end: The server cannot be reached.',
      'Matches',
      'Matches',
    ]);
  });

  await t.test('the view shows what was done to the database', async (t) => {
    await query(env.DATABASE_URL, 'ALTER TABLE gudang.journal_events DISABLE TRIGGER append_only');
    const store = (all) =>
      query(
        env.DATABASE_URL,
        'UPDATE gudang.journal_events SET event = ($1::text[])[revision] WHERE journal = $2',
        [all.map((event) => JSON.stringify(event)), checkpoint.journal],
      );

    await store(changed);
    await choose(view, {});
    t.strictSame(await verify(view), [failsAt(2, BAD_HASH), 'Not compared']);
    t.equal(
      await view.getByRole('link', { name: 'Open revision 2' }).getAttribute('href'),
      '#/core/journal/2',
    );

    await store(rehashed(changed));
    t.strictSame(await verify(view), [WHOLE, 'Matches'], 'the server signs a rewritten history too');
    await choose(view, { checkpoints: earlier });
    t.strictSame(await verify(view), [failsAt(2, REWRITTEN), 'Differs', 'Not compared']);
  });

  await t.test('the standalone file', async (t) => {
    const page = await newPage(t, browser, { offline: true });
    await page.goto(pathToFileURL(standalone).href);

    const old = (name) => readFileSync(`test/stored/0.1.0/${name}`, 'utf8');
    const oldEvents = eventsIn(old('journal.ndjson'));
    const midCommand = oldEvents.find(({ last }) => !last).revision;
    const { journal: name, revision, hash, signed_at, platform, rights: rightsHead } = checkpoint;
    const claim = { journal: name, revision, hash, signed_at, platform, rights: rightsHead };
    const stranger = signHead(claim, generateKeyPairSync('ed25519').privateKey);
    const stripped = { ...checkpoint, platform: undefined, rights: undefined, full_signature: undefined };
    const entries = eventsIn(rights);
    const otherRights = entries.with(0, { ...entries[0], name: 'Another' });
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const respaced = (event) =>
      JSON.stringify(Object.fromEntries(Object.entries(event).reverse()), null, 1).replaceAll('\n', '');
    const whole = [WHOLE, 'Matches'];
    const broken = (at, why) => [failsAt(at, why), 'Not compared'];
    const refused = (why) => [`Not verified: checkpoints-1 ${why}.`, 'Refused'];
    const forged = refused('has a signature that is not valid');

    // Each case has the journal and its checkpoint, unless it gives others.
    const cases = {
      'everything, as it came': [
        { rights, key: checkpoint.public_key, checkpoints: [earlier, checkpoint] },
        [...whole, 'Matches'],
      ],
      'release 0.1.0': [{ journal: old('journal.ndjson'), checkpoints: old('checkpoint.json') }, whole],
      'a byte order mark and CRLF': [{ journal: `\ufeff${journal.replaceAll('\n', '\r\n\r\n')}` }, whole],
      'UTF-16': [{ journal: utf16(journal), checkpoints: utf16(JSON.stringify(checkpoint, null, 2)) }, whole],
      gzip: [{ journal: gzipSync(journal) }, whole],
      'other key order and white space': [{ journal: events.map(respaced).join('\n') }, whole],
      'a checkpoint without its later fields': [{ checkpoints: stripped }, whole],
      'no checkpoint': [{ checkpoints: [] }, [UNSIGNED]],
      'an unsigned tail': [
        { checkpoints: earlier },
        ['The journal is proved only up to revision 2', 'Matches'],
      ],

      'a changed event': [{ journal: exportLines(changed) }, broken(2, BAD_HASH)],
      'a removed event': [{ journal: exportLines(events.toSpliced(2, 1)) }, broken(3, misplaced(4))],
      'reordered events': [
        { journal: exportLines(events.toSpliced(1, 2, events[2], events[1])) },
        broken(2, misplaced(3)),
      ],
      'a doubled event': [
        { journal: exportLines([...events, events[4]]) },
        [failsAt(6, misplaced(5)), 'Matches'],
      ],
      'a foreign event': [
        { journal: exportLines(rehashed(events.with(2, oldEvents[2]))) },
        broken(3, `It belongs to ${oldEvents[2].journal}.`),
      ],
      'a rehashed history': [{ journal: exportLines(rehashed(changed)) }, [failsAt(5, REWRITTEN), 'Differs']],
      'a journal cut short': [
        { journal: exportLines(events.slice(0, 3)), checkpoints: [earlier, checkpoint] },
        [failsAt(4, 'It is missing, and a checkpoint was signed at revision 5.'), 'Matches', 'Cut short'],
      ],
      'a journal cut inside a command': [
        { journal: exportLines(oldEvents.slice(0, midCommand)), checkpoints: [] },
        [failsAt(midCommand + 1, 'It is missing, and the journal ends inside a command.')],
      ],
      'a journal cut inside a line': [{ journal: journal.slice(0, -9) }, broken(5, 'It is not JSON.')],
      '1e999 for null': [
        { journal: journal.replace(':null', ':1e999') },
        broken(1, 'It has 1e999 where its hash covers null.'),
      ],
      'a doubled key': [
        { journal: journal.replace('{', '{"type":"Other",') },
        broken(1, 'It gives a field twice.'),
      ],
      'an empty file': [{ journal: '', checkpoints: [] }, ['Not verified: journal-1 holds no events.']],
      'an emptied file': [
        { journal: '' },
        [failsAt(1, 'It is missing, and a checkpoint was signed at revision 5.'), 'Cut short'],
      ],
      'a rights extract for a journal': [
        { journal: rights },
        ['Not verified: journal-1 is a rights extract, not a journal.'],
      ],

      "another journal's checkpoint": [
        { checkpoints: old('checkpoint.json') },
        refused(`is of another journal, ${oldEvents[0].journal}`),
      ],
      'a forged checkpoint': [
        {
          journal: exportLines(rehashed(changed)),
          checkpoints: { ...checkpoint, hash: rehashed(changed)[4].hash },
        },
        forged,
      ],
      'a checkpoint without its rights': [{ checkpoints: { ...checkpoint, rights: undefined } }, forged],
      'a checkpoint without its second signature': [
        { checkpoints: { ...checkpoint, full_signature: undefined } },
        forged,
      ],
      'a doubled key in a checkpoint': [
        { checkpoints: JSON.stringify(checkpoint).replace('{', '{"revision":9,') },
        refused('is not a checkpoint'),
      ],
      'another key than the trusted one': [
        { checkpoints: stranger, key: checkpoint.public_key },
        refused('is signed by another key than the one you trust'),
      ],
      'another key than the other checkpoints': [
        { checkpoints: [earlier, stranger] },
        [
          'Not verified: checkpoints-2 is signed by another key than checkpoints-1.',
          'Not compared',
          'Refused',
        ],
      ],
      'a key that is none': [{ key: 'hello' }, ['Not verified: key-1 is not an Ed25519 public key in PEM.']],

      'a changed rights extract': [
        { rights: exportLines(otherRights) },
        [failsAt(1, BAD_HASH, 'rights extract'), 'Journal only'],
      ],
      'a rehashed rights extract': [
        { rights: exportLines(rehashed(otherRights)) },
        [failsAt(entries.length, REWRITTEN, 'rights extract'), 'Differs'],
      ],
      'a rights extract that nothing signs': [
        { rights, checkpoints: stripped },
        [
          'Not verified: None of the checkpoints signs a rights extract, so they prove nothing of rights-1.',
          'Matches',
        ],
      ],
    };
    for (const [title, [files, expected]] of Object.entries(cases)) {
      await choose(page, { journal, checkpoints: checkpoint, ...files });
      t.strictSame(await verify(page), expected, title);
    }

    await choose(page, {});
    const dropped = {
      a: checkpoint.public_key,
      b: rights,
      c: JSON.stringify(checkpoint, null, 2),
      d: journal,
    };
    await page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, dropped);
    await page.getByLabel('Remove d').waitFor();
    t.strictSame(
      await page.locator('.slot code').allInnerTexts(),
      ['d', 'c', 'b', 'a'],
      'dropped files are sorted',
    );
    t.strictSame(await verify(page), whole);
  });
});
