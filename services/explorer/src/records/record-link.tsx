import type { ComponentChildren, VNode } from 'preact';
import { hrefTo } from '../shell/address.ts';
import { useName } from './names.ts';

export function RecordLink({ id, children }: { id: string; children: ComponentChildren }): VNode {
  return (
    <a class="record" href={hrefTo(`/records/${id}`)}>
      <bdi>{children}</bdi>
    </a>
  );
}

/** A record that is known only by its id. It is a link if the viewer may read it. */
export function NamedRecord({ id, name }: { id: string; name?: string }): VNode {
  const found = useName(id);
  if (found) return <RecordLink id={id}>{name ?? found.name}</RecordLink>;
  if (name) return <bdi>{name}</bdi>;
  return (
    <span class="faint" title={id}>
      {found === null ? '(not shown)' : '…'}
    </span>
  );
}
