import type { VNode } from 'preact';
import type { Answer } from '../api/answers.ts';
import { useQuery } from '../api/use-query.ts';
import { useViewer } from '../shell/viewer.ts';
import { Chart, type Point } from '../ui/chart.tsx';
import { dayIn, signOf } from '../ui/format.ts';
import { Await, Empty } from '../ui/states.tsx';

/** Goods that are long gone would otherwise be a sliver at the start of a flat line. */
function lastDayOf(points: Point[], today: string): string {
  const last = points.at(-1);
  return last && signOf(last.balance) === 0 ? last.date : today;
}

/** `path` is the product's or the lot's own. */
export function Balance({ path, unit }: { path: string; unit: string }): VNode {
  const { timezone } = useViewer();
  const balances = useQuery<Answer<'/lots/{id}/balances'>>(`${path}/balances`);
  return (
    <section class="card" aria-label="Balance">
      <Await loaded={balances}>
        {({ data }) =>
          data.length > 0 ? (
            <Chart
              label="Balance at the end of each day"
              points={data}
              unit={unit}
              lastDay={lastDayOf(data, dayIn(timezone))}
            />
          ) : (
            <Empty title="No balance yet">It has never moved.</Empty>
          )
        }
      </Await>
    </section>
  );
}
