// What stands in for content that is empty, on its way or refused.
import type { ComponentChildren, VNode } from 'preact';
import type { Loaded } from '../api/use-query.ts';
import { Icon } from './icon.tsx';

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Loading(): VNode {
  return (
    <div class="skeleton" role="status" aria-label="Loading" aria-busy="true">
      <span />
      <span />
      <span />
    </div>
  );
}

export function Problem({ error, retry }: { error: Error; retry?: () => void }): VNode {
  const { status, retry_after_s } = error as { status?: number; retry_after_s?: number };
  const isFinal = status !== undefined && status >= 400 && status < 500 && !retry_after_s;
  return (
    <div class="notice bad" role="alert">
      <Icon name="alert" />
      <p>
        {error.message.replace(/\.?$/, '.')} {retry && retry_after_s && 'This will load by itself.'}
      </p>
      {retry && !isFinal && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}

export function Await<Data>({
  loaded,
  children,
}: {
  loaded: Loaded<Data>;
  children(data: Data): ComponentChildren;
}): VNode {
  const { data, error, is_loading, retry } = loaded;
  if (error) return <Problem error={error} retry={retry} />;
  if (data === undefined) return <Loading />;
  return (
    <div class="awaited" aria-busy={is_loading}>
      {children(data)}
    </div>
  );
}
