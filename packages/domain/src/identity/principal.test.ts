import t from 'tap';
import { NOW, Scenario } from '../testing/scenario.ts';
import { ApiKeyCreated } from './api-keys.ts';
import { foundPlatform } from './enrol.ts';
import { principalOf } from './principal.ts';
import { OWNER, SUPERADMIN } from './roles.ts';
import { MembershipChanged } from './user-events.ts';

/** History as release 0.1.0 recorded it: a change of membership, and no event about tokens or keys. */
function platform() {
  const scene = new Scenario();
  const user = scene.given(foundPlatform({ credential_id: scene.newId() }));
  const [{ tenant_id }] = user.memberships;
  function becomes(role, is_active = true) {
    const new_values = { tenant_id, role_id: role.id, is_active };
    const change = { old_values: null, new_values, memberships: [new_values] };
    scene.givenEvent(MembershipChanged.of({ user_id: user.id, tenant_ids: [tenant_id], ...change }));
  }
  function keyBy(user_id, role) {
    const api_key_id = scene.newId();
    scene.actor = { ...scene.actor, user_id };
    scene.givenEvent(
      ApiKeyCreated.of({ api_key_id, tenant_id, role_id: role.id, name: 'Key', rate_limit: null }),
    );
    return api_key_id;
  }
  const works = (bearer) => principalOf(scene.state, bearer) !== undefined;
  return { user, tenant_id, becomes, keyBy, works };
}

t.test('a token of release 0.1.0 works only if its sign-in began after the latest exit', async (t) => {
  const { user, tenant_id, becomes, works } = platform();
  const tokens = [-1, 1].map((offset_ms) => {
    const time = (Date.parse(NOW) + offset_ms).toString(16).padStart(12, '0');
    const sign_in_id = `${time.slice(0, 8)}-${time.slice(8)}-7000-8000-000000000000`;
    return { sign_in_id, user_id: user.id, tenant_id, token_version: 0 };
  });
  becomes(OWNER);
  t.strictSame(tokens.map(works), [true, true]);
  becomes(OWNER, false);
  becomes(OWNER);
  t.strictSame(tokens.map(works), [false, true]);
});

t.test('a superadmin key stops for good with its maker, though no event revoked it', async (t) => {
  const { user, becomes, keyBy, works } = platform();
  const first = keyBy(user.id, SUPERADMIN);
  const keys = [first, keyBy(first, SUPERADMIN), keyBy(user.id, OWNER)];
  const working = () => keys.map((api_key_id) => works({ api_key_id }));
  t.strictSame(working(), [true, true, true]);
  becomes(OWNER);
  t.strictSame(working(), [false, false, true]);
  becomes(SUPERADMIN);
  keys.push(keyBy(first, SUPERADMIN), keyBy(user.id, SUPERADMIN));
  t.strictSame(working(), [false, false, true, false, true]);
});
