import type { VNode } from 'preact';
import type { Answer } from '../api/answers.ts';
import { useQuery } from '../api/use-query.ts';
import { useViewer } from '../shell/viewer.ts';
import { Chart } from '../ui/chart.tsx';
import { dayIn } from '../ui/format.ts';
import { Await, Empty } from '../ui/states.tsx';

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
              lastDay={dayIn(timezone)}
            />
          ) : (
            <Empty title="No balance yet">It has never moved.</Empty>
          )
        }
      </Await>
    </section>
  );
}
