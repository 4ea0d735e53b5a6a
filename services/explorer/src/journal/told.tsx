// Shows a `Telling`.
import type { ComponentChildren, VNode } from 'preact';
import { When } from '../records/fields.tsx';
import { NamedRecord } from '../records/record-link.tsx';
import type { Change, Part, Telling } from '../sentences/telling.ts';
import { formatNumber } from '../ui/format.ts';
import { Badge } from '../ui/page.tsx';

function Shown({ part }: { part: Part }): VNode {
  if (typeof part === 'string') return <>{part}</>;
  if ('id' in part) return <NamedRecord {...part} />;
  if ('figure' in part) return <b>{formatNumber(part.figure)}</b>;
  if ('date' in part) return <When date={part.date} />;
  return <bdi class="written">{part.text}</bdi>;
}

function Parts({ parts }: { parts: Part[] }): VNode {
  return (
    <>
      {parts.map((part, index) => (
        <Shown key={index} part={part} />
      ))}
    </>
  );
}

function Changed({ label, from, to }: Change): VNode {
  return (
    <li>
      <Parts parts={label} />{' '}
      {from !== undefined && (
        <>
          <span class="from">
            <Shown part={from} />
          </span>
          {' → '}
        </>
      )}
      <span class="to">{to === undefined ? from !== undefined && 'none' : <Shown part={to} />}</span>
    </li>
  );
}

export function Told({
  who,
  telling: { deed, changes = [], remark, tone },
}: {
  who: ComponentChildren;
  telling: Telling;
}): VNode {
  return (
    <div class="told">
      <p>
        {tone && (
          <Badge tone={tone === 'refusal' ? 'bad' : 'warning'}>
            {tone === 'refusal' ? 'Refused' : 'Reversal'}
          </Badge>
        )}{' '}
        {who} <Parts parts={deed} />
      </p>
      {remark && (
        <p class="remark">
          <bdi>{remark}</bdi>
        </p>
      )}
      {changes.length > 0 && (
        <ul class="changes">
          {changes.map((change, index) => (
            <Changed key={index} {...change} />
          ))}
        </ul>
      )}
    </div>
  );
}
