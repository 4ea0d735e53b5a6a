// The one control of time travel: a day or a revision, by slider, by field, or by a click on the chart.
import { minus, plus } from '@gudang/domain/values/decimal';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Answer } from '../api/answers.ts';
import { get } from '../api/sign-in.ts';
import { useLoaded } from '../api/use-query.ts';
import { goInstead, hrefWith } from '../shell/address.ts';
import { useViewer } from '../shell/viewer.ts';
import { Chart, type Point } from '../ui/chart.tsx';
import { DateField } from '../ui/date-field.tsx';
import { digitsOf, formatDay } from '../ui/format.ts';
import { Tabs } from '../ui/page.tsx';
import { Await } from '../ui/states.tsx';

const DAY_MS = 86_400_000;
/** Every stop costs requests, so the page follows only once the control has come to rest. */
const REST_MS = 600;
const INVENTORY = 'Inventory';

type Moment = Answer<'/moment'>;
type Choice = { day: string } | { revision: number };

/** The balance of the inventory account, which has a few entries a day however much has moved. */
async function valuesByDay(revision: number, signal: AbortSignal): Promise<Point[]> {
  const { data } = await get<Answer<'/reports/journal-entries'>>(
    `/reports/journal-entries?inventory_account=${INVENTORY}&as_of_revision=${revision}`,
    signal,
  );
  const balances = new Map<string, string>();
  let balance = '0';
  for (const { account, posting_date, debit, credit } of data) {
    if (account !== INVENTORY || !posting_date) continue;
    balance = minus(plus(balance, digitsOf(debit ?? 0)), digitsOf(credit ?? 0));
    balances.set(posting_date, balance);
  }
  return [...balances].map(([date, balance]) => ({ date, balance }));
}

function dayNumber(day: string): number {
  return Date.parse(day) / DAY_MS;
}

function dayAt(number: number): string {
  return new Date(number * DAY_MS).toISOString().slice(0, 10);
}

function hrefOf(choice: Choice): string {
  return hrefWith({ day: undefined, revision: undefined, ...choice });
}

export function MomentControl({ moment, isByRevision }: { moment: Moment; isByRevision: boolean }): VNode {
  const { currency } = useViewer();
  const values = useLoaded(String(moment.last_revision), (signal) =>
    valuesByDay(moment.last_revision, signal),
  );
  const [moving, setMoving] = useState<Partial<Pick<Moment, 'day' | 'revision'>>>();
  const timer = useRef<number>();
  useEffect(() => () => clearTimeout(timer.current), []);
  useEffect(() => {
    if (timer.current === undefined) setMoving(undefined);
  }, [moment]);

  function move(choice: Choice): void {
    setMoving(choice);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      timer.current = undefined;
      goInstead(hrefOf(choice));
    }, REST_MS);
  }

  const { day, revision, today, last_revision } = { ...moment, ...moving };
  // Entries may be dated before the journal began.
  const firstDay = [moment.first_day, values.data?.[0]?.date ?? today, moment.day].sort()[0] as string;
  const slider = isByRevision
    ? { min: 0, max: last_revision, value: revision, 'aria-valuetext': `Revision ${revision}` }
    : {
        min: dayNumber(firstDay),
        max: dayNumber(today),
        value: dayNumber(day),
        'aria-valuetext': formatDay(day),
      };
  const slide = (position: number): void =>
    move(isByRevision ? { revision: position } : { day: dayAt(position) });

  return (
    <section class="card" aria-label="Moment">
      <div class="moment">
        <Tabs
          label="Go by"
          items={[
            { name: 'Day', href: hrefOf({ day: moment.day }), is_current: !isByRevision },
            { name: 'Revision', href: hrefOf({ revision: moment.revision }), is_current: isByRevision },
          ]}
        />
        {isByRevision ? (
          <input
            type="number"
            aria-label="Revision"
            min={0}
            max={last_revision}
            required
            value={revision}
            onChange={({ currentTarget }) =>
              currentTarget.reportValidity() && slide(currentTarget.valueAsNumber)
            }
          />
        ) : (
          <DateField
            label="End of"
            value={day}
            max={today}
            onPick={(picked) => picked && move({ day: picked })}
            isInline
          />
        )}
        <input
          type="range"
          aria-label="Moment"
          {...slider}
          onInput={({ currentTarget }) => slide(currentTarget.valueAsNumber)}
        />
        <a
          class="button"
          href={
            moment.day === today && !isByRevision
              ? undefined
              : hrefWith({ day: undefined, revision: undefined })
          }
        >
          Today
        </a>
      </div>
      <Await loaded={values}>
        {(points) =>
          points.length > 0 && (
            <Chart
              label="All goods at cost, as known now"
              points={points}
              unit={currency}
              isMoney
              lastDay={today}
              markedDay={day}
              onPick={(picked) => move({ day: picked })}
            />
          )
        }
      </Await>
    </section>
  );
}
