import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import t from 'tap';
import { seeded } from '../../scripts/faults/random.ts';
import { recordsOf } from '../access/records.ts';
import { PASSWORD, signIn } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { descriptionAt, operationsAt } from '../support/openapi.ts';
import { newTenant } from '../support/people.ts';
import { runGudang } from '../support/process.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { drawer } from './draw.ts';

const SEED = Number(process.env.GUDANG_TEST_SEED ?? 1);
const DRAWS = Number(process.env.GUDANG_TEST_DRAWS ?? 4);

const { api, url, env } = await startGudang(t, { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });
const receiver = await webhookReceiver(t);
const operations = (await operationsAt(url)).filter(({ path }) => path !== '/events/stream');
const { components } = await descriptionAt(url);
const ajv = addFormats(
  new Ajv({ strict: false, formats: { decimal: /^-?\d+(\.\d+)?$/ }, code: { optimize: false } }),
);
const validators = new Map();

function faultOf(operation, { status, body }) {
  if (status >= 500) return `status ${status}`;
  if (status < 300 && !operation.responses[status]) return `undocumented status ${status}`;
  const schema =
    status < 300
      ? operation.responses[status].content?.['application/json']?.schema
      : components.schemas.Error;
  if (!schema || schema.format === 'binary' || (status < 300 && body === undefined)) return undefined;
  const text = JSON.stringify(schema);
  if (!validators.has(text)) validators.set(text, ajv.compile(schema));
  return validators.get(text)(body) ? undefined : ajv.errorsText(validators.get(text).errors);
}

const asQuery = (fields) =>
  new URLSearchParams(
    Object.entries(fields ?? {}).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, String(value)]],
    ),
  );

t.test('drawn requests, valid and not, get no 500 and answers that match their schemas', async (t) => {
  const random = seeded(SEED);
  const tenant = await newTenant(api);
  const ids = await recordsOf(tenant, receiver.url);
  const { valid, spoiled } = drawer(random, ids, { url: receiver.url });
  const [faults, accepted] = [[], new Set()];
  let [caller, username] = [tenant.root, 'superadmin'];
  // What archives, ends or closes comes late, and reads come again after all that was written.
  const lateness = ({ name }) =>
    Number(
      /^DELETE|cancel|reverse|close|deactivate|hold|recall|^\w+ \/(auth|users\/(profile|change))/.test(name),
    );
  const reads = operations.filter(({ method }) => method === 'GET');
  for (const operation of [...operations.toSorted((a, b) => lateness(a) - lateness(b)), ...reads]) {
    const { name, method, parameters = [] } = operation;
    const fields = parameters.filter((one) => one.in === 'query');
    for (let draw = 0; draw < 2 * DRAWS; draw++) {
      const isValid = draw < DRAWS;
      const path = operation.path.replace(/([\w-]+)\/\{(\w+)\}/g, (_, kind, param) => {
        const isText = !param.endsWith('id') || (!isValid && random.between(0, 7) === 0);
        return `${kind}/${isText ? encodeURIComponent(valid({ type: 'string' })) : ids[kind]}`;
      });
      const chosen = fields.filter(({ required }) => required || random.between(0, fields.length) < 2);
      let query = Object.fromEntries(chosen.map((one) => [one.name, valid(one.schema, one.name)]));
      let body = operation.body && valid(operation.body);
      if (!isValid && body) body = spoiled(body);
      else if (!isValid) query = spoiled(query);
      const target = `${path}?${asQuery(typeof query === 'object' ? query : { search: String(query).slice(0, 300) })}`;
      const response = await caller.send(
        method,
        target,
        body === undefined ? undefined : JSON.stringify(body),
      );
      const fault = faultOf(operation, response);
      if (fault)
        faults.push(`${method} ${target.slice(0, 200)} ${JSON.stringify(body)?.slice(0, 300)}: ${fault}`);
      if (response.status < 300) accepted.add(name);
      if (name === 'PUT /users/profile' && response.status === 200) username = response.body.username;
      if (response.status === 401 && operation['x-access'] !== 'public')
        caller = await signIn(url, username, PASSWORD, tenant.slug);
    }
  }
  t.strictSame(faults, []);
  t.ok(
    accepted.size > 0.7 * operations.length,
    `${accepted.size} of ${operations.length} routes accepted a drawn request`,
  );
  t.equal((await (await fetch(`${url}/health/ready`)).json()).status, 'ok', 'no projection has halted');
  hasFields(t, await runGudang(t, ['verify'], env), { code: 0, stderr: '' });
});
