// What surrounds every view: the menu, the search box and the tenant.
import type { VNode } from 'preact';
import { useEffect, useErrorBoundary, useRef } from 'preact/hooks';
import { logOut, type SignIn } from '../api/sign-in.ts';
import { Icon } from '../ui/icon.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Problem } from '../ui/states.tsx';
import { useWatched } from '../ui/watched.ts';
import { type Address, address, go, goInstead, hrefTo } from './address.ts';
import { SearchBox } from './search-box.tsx';
import { useViewer } from './viewer.ts';
import { VIEWS, type View } from './views.ts';

/** No slug has a space. */
const ANOTHER_TENANT = 'another tenant';

function TenantChoice({ tenant }: Pick<SignIn, 'tenant'>): VNode {
  const { tenants, has_more_tenants } = useViewer();
  const choices = tenants.some(({ id }) => id === tenant.id) ? tenants : [tenant, ...tenants];
  if (choices.length === 1) return <span class="tenant">{tenant.name}</span>;

  function choose(select: HTMLSelectElement): void {
    const slug = select.value === ANOTHER_TENANT ? prompt("The tenant's slug")?.trim() : select.value;
    select.value = tenant.slug;
    if (slug) go(`#/${encodeURIComponent(slug)}`);
  }

  return (
    <select
      class="tenant"
      aria-label="Tenant"
      value={tenant.slug}
      onChange={(event) => choose(event.currentTarget)}
    >
      {choices.map(({ slug, name }) => (
        <option key={slug} value={slug}>
          {name}
        </option>
      ))}
      {has_more_tenants && <option value={ANOTHER_TENANT}>Another…</option>}
    </select>
  );
}

function Content({ at, allowed }: { at: Address; allowed: View[] }): VNode | null {
  const { role } = useViewer();
  const [error, retry] = useErrorBoundary();
  const view = VIEWS.find(({ path }) => path === at.view);
  if (error) return <Problem error={error} retry={retry} />;
  if (at.view === '') return null;
  if (view && allowed.includes(view)) return <view.Content {...at} />;
  return (
    <Page title={view?.name ?? 'Not found'}>
      {view ? (
        <Empty title="Your role may not see this">
          It takes the permission {view.needs.join(' or ')}, which the role {role} lacks.
        </Empty>
      ) : (
        <Empty title="Nothing has this address">Choose a view from the menu.</Empty>
      )}
    </Page>
  );
}

export function Frame({ tenant }: Pick<SignIn, 'tenant'>): VNode {
  const at = useWatched(address);
  const { username, role, may } = useViewer();
  const allowed = VIEWS.filter(({ needs }) => needs.some((permission) => may(permission)));
  const main = useRef<HTMLElement>(null);
  const place = `${at.view}/${at.what}`;

  useEffect(() => {
    if (at.view === '') goInstead(hrefTo(`/${allowed[0]?.path}`));
    scrollTo(0, 0);
    // The search box keeps the focus, so that a scanner can go on to the next code.
    if (!document.activeElement?.closest('search')) main.current?.focus({ preventScroll: true });
  }, [place]);

  return (
    <div class="frame">
      <button type="button" class="skip" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      <a class="brand" href={hrefTo('')}>
        <img src="explorer/icon.svg" alt="" width="26" height="26" />
        <span>Gudang</span>
      </a>
      <nav class="menu" aria-label="Views">
        {allowed.map(({ path, name, icon }) => (
          <a key={path} href={hrefTo(`/${path}`)} aria-current={path === at.view ? 'page' : undefined}>
            <Icon name={icon} />
            {name}
          </a>
        ))}
        <a class="aside" href="docs">
          API reference
        </a>
      </nav>
      <header class="top">
        <SearchBox />
        <TenantChoice tenant={tenant} />
        <span class="who">
          {username} {role !== username && <small>{role}</small>}
        </span>
        <button type="button" class="quiet" onClick={logOut} aria-label="Sign out" title="Sign out">
          <Icon name="exit" />
        </button>
      </header>
      <main ref={main} tabIndex={-1}>
        <Content key={place} at={at} allowed={allowed} />
      </main>
    </div>
  );
}
