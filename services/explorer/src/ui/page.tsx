// The frames that every view is made of.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';

interface Framed {
  title: string;
  /** A line under the title. */
  about?: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Page({
  title,
  above,
  about,
  actions,
  children,
}: Framed & { above?: ComponentChildren }): VNode {
  useEffect(() => {
    document.title = `${title} · Gudang`;
  }, [title]);
  return (
    <div class="page">
      <header class="heading">
        <div>
          {above && <div class="above">{above}</div>}
          <h1>{title}</h1>
          {about && <p class="about">{about}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

export function Card({ title, about, actions, children }: Framed): VNode {
  return (
    <section class="card" aria-label={title}>
      <header class="heading">
        <div>
          <h2>{title}</h2>
          {about && <p class="about">{about}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

export type Tone = 'plain' | 'good' | 'warning' | 'bad';

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export interface Statistic {
  label: string;
  value: ComponentChildren;
  unit?: string;
  note?: ComponentChildren;
  tone?: Tone;
}

export function Statistics({ items }: { items: Statistic[] }): VNode {
  return (
    <dl class="statistics">
      {items.map(({ label, value, unit, note, tone }) => (
        <div key={label} class={tone}>
          <dt>{label}</dt>
          <dd class="value">
            {value} {unit && <small>{unit}</small>}
          </dd>
          {note && <dd class="note">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

/** Labels with their values. */
export function Facts({ items }: { items: [string, ComponentChildren][] }): VNode {
  return (
    <dl class="facts">
      {items.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A choice between views, each with an address of its own. */
export function Tabs({
  label,
  items,
}: {
  label: string;
  items: { name: string; href: string; is_current: boolean }[];
}): VNode {
  return (
    <nav class="tabs" aria-label={label}>
      {items.map(({ name, href, is_current }) => (
        <a key={name} href={href} aria-current={is_current ? 'true' : undefined}>
          {name}
        </a>
      ))}
    </nav>
  );
}
