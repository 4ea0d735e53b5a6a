import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { OWNER, USER } from '@gudang/domain/identity/roles';
import { rightsChangesIn, rightsExtractOf } from '@gudang/journal/rights/chain';
import canonicalize from 'canonicalize';
import t from 'tap';
import { apiAt, stockedProduct } from '../support/api.ts';
import { scratchFolder } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';

const folder = scratchFolder(t);
function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const parsed = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

function rehashed(records) {
  let hash = '0'.repeat(64);
  return records.map(({ hash: _, ...rest }) => {
    hash = createHash('sha256')
      .update(hash + canonicalize(rest))
      .digest('hex');
    return canonicalize({ ...rest, hash });
  });
}

// On Postgres whatever the test store, since these tests tamper with its table.
const { api, env, close } = await startGudang(t, { EVENTSTORE_URL: '' });
const [ours, theirs] = [await newTenant(api), await newTenant(api)];
const auditor = await newMember(ours.owner, 'auditor', { username: 'audrey' });
const ani = await newMember(ours.owner, 'user', { username: 'ani', phone: '0812-555' });
const early = file('early.json', (await auditor.get('/events/checkpoint')).text);
const emptyExport = file('empty', (await auditor.get('/events/export')).bytes);

await ours.owner.must('PUT', `/users/${ani.user.id}`, { role: 'owner' });
await ours.owner.create('/roles', { name: 'packer', permissions: ['stock:write'] });
await ours.owner.create('/api-keys', { name: 'Till', role: 'packer' });
const theirKey = await theirs.owner.create('/api-keys', { name: 'Their till', role: 'cashier' });
await ours.owner.create(`/users/${ani.user.id}/deactivate`);
await stockedProduct(ours.owner, 7, { sku: 'BOLT' });

const signed = await auditor.read('/events/checkpoint');
const checkpoint = file('checkpoint.json', JSON.stringify(signed));
const exported = await auditor.get('/events/export');
const extract = (await auditor.get('/events/rights')).text;
const [journal, rights] = [file('journal', exported.bytes), file('rights', extract)];
const entries = parsed(extract);
await close();

/** With no settings at all. */
const verify = (t, ...args) => runGudang(t, ['verify', ...args]);

t.test('an auditor with only a login verifies the stock, and who held which role and when', async (t) => {
  const { code, stdout } = await verify(
    t,
    '--file',
    journal,
    '--rights',
    rights,
    '--checkpoint',
    early,
    checkpoint,
  );
  t.equal(code, 0);
  t.match(stdout, /\nBOLT\t7\tpcs/);
  t.match(stdout, `rights-${ours.id} is whole: 9 events`);
  const boss = ours.owner.user.username;
  const [joined, promoted, deactivated] = entries
    .filter(({ name }) => name === 'ani')
    .map((one) => one.recorded_at);
  t.strictSame(
    stdout.split('\n').filter((line) => line.includes('\tani\t')),
    [
      [joined, promoted, 'member', 'ani', 'user', boss, ani.user.id].join('\t'),
      [promoted, deactivated, 'member', 'ani', 'owner', boss, ani.user.id].join('\t'),
    ],
  );
  t.match(stdout, /\t-\tsuperadmin\tsuperadmin\tsuperadmin\t/);
  t.match(stdout, /\t-\tapi_key\tTill\tpacker\t/);
  t.match(stdout, /\t-\tpacker\t.*stock:write\/TENANT/);
  hasFields(t, await verify(t, '--file', emptyExport, '--checkpoint', early), {
    code: 0,
    stdout: /0 events/,
  });
  t.strictSame(rehashed(entries), extract.trimEnd().split('\n'), 'the documented method gives its hashes');
});

t.test('the export over HTTP is the one that the command writes', async (t) => {
  await runGudang(t, ['export', '--tenant', ours.slug, '--out', join(folder, 'written')], env);
  t.strictSame(exported.bytes, readFileSync(join(folder, 'written')));
  t.equal(exported.headers.get('content-type'), 'application/x-ndjson');
});

t.test('the extract holds nothing of other tenants, and no contacts', async (t) => {
  const foreign = [theirs.id, theirs.slug, theirs.owner.user.id, theirKey.id, 'core', '@', '0812-555'];
  t.strictSame(
    foreign.filter((text) => extract.includes(text)),
    [],
  );
});

t.test('an extract that is rewritten or cut short fails, and later entries are unsigned', async (t) => {
  const promotion = entries.findIndex(({ name, role }) => name === 'ani' && role.name === 'owner');
  const rewritten = rehashed(
    entries.with(promotion, { ...entries[promotion], role: { id: USER.id, name: 'user' } }),
  );
  for (const [lines, stderr] of [
    [rewritten, /revision 9: its hash is not the one in the checkpoint/],
    [rehashed(entries.slice(0, promotion)), /revision 6: it is missing/],
    [rehashed(entries.map((entry) => ({ ...entry, journal: `rights-${theirs.id}` }))), /belongs to/],
  ])
    hasFields(t, await verify(t, '--rights', file('bad', lines.join('\n')), '--checkpoint', checkpoint), {
      code: 1,
      stderr,
    });

  const { stdout } = await verify(t, '--rights', rights, '--checkpoint', early);
  t.match(stdout, /Revisions 6 to 9 of rights-\S+ are unsigned/);
  t.notMatch(stdout, /\tani\towner\t/);
});

t.test(
  'the later fields of a checkpoint cannot be changed, and without them it proves nothing about roles',
  async (t) => {
    const { platform, rights: signedRights, full_signature: _, ...released } = signed;
    for (const forged of [
      { ...signed, platform: { ...platform, revision: 1 } },
      { ...signed, rights: { ...signedRights, revision: 1 } },
      { ...released, platform, rights: signedRights },
    ])
      hasFields(
        t,
        await verify(t, '--file', journal, '--checkpoint', file('forged', JSON.stringify(forged))),
        {
          code: 1,
          stderr: /signature/,
        },
      );
    const stripped = ['--checkpoint', file('stripped', JSON.stringify(released))];
    hasFields(t, await verify(t, '--file', journal, ...stripped), {
      code: 0,
      stdout: /proves nothing about roles/,
    });
    hasFields(t, await verify(t, '--rights', rights, ...stripped), {
      code: 1,
      stderr: /None of the checkpoints/,
    });
  },
);

t.test('a checkpoint needs no worker, and one that was signed from a tampered index fails', async (t) => {
  const gateway = await startParts(t, env, ['gateway']);
  const [reader, root] = [apiAt(gateway.url, auditor.token), apiAt(gateway.url, ours.root.token)];
  await root.create(`/tenants/${ours.id}/members`, { user_id: theirs.owner.user.id, role: 'staff' });
  const added = parsed((await reader.get('/events/rights')).text).slice(entries.length);
  t.strictSame(
    added.map(({ name, role }) => [name, role.name]),
    [[theirs.owner.user.username, 'staff']],
  );
  const later = file('later', (await reader.get('/events/checkpoint')).text);
  hasFields(t, await runGudang(t, ['verify', '--checkpoint', early, checkpoint, later], env), {
    code: 0,
    stderr: '',
  });

  await query(env.DATABASE_URL, 'DELETE FROM read_models.rights_changes WHERE subject_id = $1', [
    ani.user.id,
  ]);
  const lying = file('lying', (await reader.get('/events/checkpoint')).text);
  await gateway.close();
  await runGudang(t, ['rebuild', 'rights'], env);
  hasFields(t, await runGudang(t, ['verify', '--checkpoint', lying], env), {
    code: 1,
    stderr: /does not lead to the rights extract/,
  });
});

t.test('a promotion to owner that is rewritten in the platform journal and rehashed fails', async (t) => {
  const platform = join(folder, 'platform');
  await runGudang(t, ['export', '--platform', '--out', platform], env);
  t.equal((await verify(t, '--file', platform, '--checkpoint', checkpoint)).code, 0);
  const events = parsed(readFileSync(platform, 'utf8'));
  const at = events.findIndex(({ type }) => type === 'MembershipChanged');
  const lines = rehashed(
    events.with(at, JSON.parse(JSON.stringify(events[at]).replaceAll(OWNER.id, USER.id))),
  );
  await query(
    env.DATABASE_URL,
    'ALTER TABLE gudang.journal_events DISABLE TRIGGER append_only; DROP SCHEMA read_models CASCADE',
  );
  await query(
    env.DATABASE_URL,
    "UPDATE gudang.journal_events SET event = ($1::text[])[revision] WHERE journal = 'platform'",
    [lines],
  );
  t.equal((await runGudang(t, ['verify'], env)).code, 0, 'only a checkpoint can tell');
  const failure = {
    code: 1,
    stderr: new RegExp(`platform fails at revision ${signed.platform.revision}: .*rewritten`),
  };
  hasFields(t, await runGudang(t, ['verify', '--checkpoint', checkpoint], env), failure);
  hasFields(t, await verify(t, '--file', file('bad', lines.join('\n')), '--checkpoint', checkpoint), failure);
});

t.test('a stored history leads to the same extract for ever, since checkpoints have signed it', async (t) => {
  const stored = parsed(gunzipSync(readFileSync('test/stored/0.1.0/backup.gz')).toString());
  const changes = rightsChangesIn(stored.filter(({ journal }) => journal === 'platform'));
  t.strictSame(rightsExtractOf(changes, '01a28737-1fe3-7038-91a4-6d09f20edd5c').head, {
    revision: 11,
    hash: 'fbdda5fe53b4882fc884e43a7e1d0fcabeef4a4a39eef406d4d714ed17eb3c26',
  });
});
