// From a sign-in and an address to a view.
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Answer } from '../api/answers.ts';
import { ApiError, withQuery } from '../api/request.ts';
import { get, logOut, type SignIn, signIn, switchTenant } from '../api/sign-in.ts';
import { useLoaded } from '../api/use-query.ts';
import { forgetNames } from '../records/names.ts';
import { Loading, Problem } from '../ui/states.tsx';
import { useWatched } from '../ui/watched.ts';
import { address, goInstead } from './address.ts';
import { Frame } from './frame.tsx';
import { SignInForm } from './sign-in-form.tsx';
import { loadViewer, ViewerContext } from './viewer.ts';

async function enterTenant(slug: string, signal: AbortSignal): Promise<void> {
  const { data } = await get<Answer<'/tenants'>>(withQuery('/tenants', { slug }), signal);
  if (!data[0]) throw new ApiError(`You have no access to a tenant called ${slug}`, 404);
  await switchTenant(data[0].id);
}

function SignedIn({ user_id, tenant }: SignIn): VNode {
  const wanted = useWatched(address).tenant.toLowerCase();
  const isElsewhere = wanted !== '' && wanted !== tenant.slug.toLowerCase();
  const entering = useLoaded(isElsewhere ? wanted : null, (signal) => enterTenant(wanted, signal));
  const viewer = useLoaded(isElsewhere ? null : `${user_id} ${tenant.id}`, (signal) => {
    forgetNames();
    return loadViewer(signal);
  });
  useEffect(() => {
    if (!wanted) goInstead(`#/${tenant.slug}`);
  }, [wanted]);

  const { error, retry } = isElsewhere ? entering : viewer;
  if (error) {
    return (
      <main class="centred">
        <Problem error={error} retry={retry} />
        <div class="actions">
          {isElsewhere && (
            <a class="button" href={`#/${tenant.slug}`}>
              Go to {tenant.name}
            </a>
          )}
          <button type="button" onClick={logOut}>
            Sign out
          </button>
        </div>
      </main>
    );
  }
  if (!wanted || !viewer.data || viewer.is_loading) {
    return (
      <main class="centred">
        <Loading />
      </main>
    );
  }
  return (
    <ViewerContext.Provider value={viewer.data}>
      <Frame tenant={tenant} />
    </ViewerContext.Provider>
  );
}

export function App(): VNode {
  const present = useWatched(signIn);
  return typeof present === 'string' ? (
    <SignInForm hasEnded={present === 'ended'} />
  ) : (
    <SignedIn {...present} />
  );
}
