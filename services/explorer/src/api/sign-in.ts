// This tab's tokens, and the requests that carry them. They last until the tab is closed.
import { Watched } from '../ui/watched.ts';
import type { Answer } from './answers.ts';
import { ApiError, jsonOf, send } from './request.ts';

const STORAGE_KEY = 'gudang.sign-in';

type Granted = Answer<'/auth/login', 'post'>;

export interface SignIn {
  token: string;
  refresh_token: string;
  user_id: string;
  tenant: { id: string; slug: string; name: string };
}

/** `ended` is for one that the server has stopped taking. */
export const signIn = new Watched<SignIn | 'none' | 'ended'>(
  JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '"none"'),
);

function keep(value: SignIn | 'none' | 'ended'): void {
  if (typeof value === 'object') sessionStorage.setItem(STORAGE_KEY, JSON.stringify(value));
  else sessionStorage.removeItem(STORAGE_KEY);
  signIn.set(value);
}

async function accept(response: Response): Promise<SignIn> {
  const { token, refresh_token, user, current_tenant } = await jsonOf<Granted>(response);
  const { id, slug, name } = current_tenant;
  const granted = { token, refresh_token, user_id: user.id, tenant: { id, slug, name } };
  keep(granted);
  return granted;
}

function present(): SignIn {
  if (typeof signIn.value === 'string') throw new ApiError('You are not signed in', 401);
  return signIn.value;
}

let refreshing: Promise<SignIn> | undefined;

/** Requests that fail together share one refresh, since a refresh token that is used again can end the sign-in. */
function successorOf(stale: SignIn): Promise<SignIn> {
  if (present() !== stale) return Promise.resolve(present());
  refreshing ??= send('/auth/refresh', { body: { refresh_token: stale.refresh_token } })
    .then(accept)
    .catch((error: unknown) => {
      if (error instanceof ApiError && [401, 403].includes(error.status)) keep('ended');
      throw error;
    })
    .finally(() => {
      refreshing = undefined;
    });
  return refreshing;
}

export function presentToken(): string {
  return present().token;
}

export async function request(
  path: string,
  options: { body?: object; signal?: AbortSignal } = {},
): Promise<Response> {
  const used = present();
  try {
    return await send(path, { token: used.token, ...options });
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 401) throw error;
    return send(path, { token: (await successorOf(used)).token, ...options });
  }
}

export async function get<Json>(path: string, signal?: AbortSignal): Promise<Json> {
  return jsonOf<Json>(await request(path, { signal }));
}

export async function logIn(name: string, password: string): Promise<void> {
  await accept(
    await send('/auth/login', { body: { [name.includes('@') ? 'email' : 'username']: name, password } }),
  );
}

export async function switchTenant(tenant_id: string): Promise<void> {
  await accept(await request('/auth/switch-tenant', { body: { tenant_id } }));
}

/** The tab forgets its tokens even if the server cannot be told. */
export async function logOut(): Promise<void> {
  await request('/auth/logout', { body: {} }).catch(() => undefined);
  keep('none');
}
