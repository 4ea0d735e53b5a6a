import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { hrefTo } from '../shell/address.ts';
import { counted, formatNumber } from '../ui/format.ts';
import { Status } from './fields.tsx';
import { type Arrow, type Box, layOut, type Trace } from './genealogy-layout.ts';

const WIDTH = 186;
const HEIGHT = 64;
const COLUMN_STEP = WIDTH + 72;
const ROW_STEP = HEIGHT + 10;

interface Corner {
  left: number;
  top: number;
}

interface CurveProps {
  arrow: Arrow;
  from: Corner;
  to: Corner;
  isLabelled: boolean;
}

/** One that leads into a lane goes on to the lane's end. */
function Curve({ arrow: { qty, is_reversed }, from, to, isLabelled }: CurveProps): VNode {
  const x1 = from.left + WIDTH;
  const y1 = from.top + HEIGHT / 2;
  const x2 = to.left;
  const y2 = to.top + HEIGHT / 2;
  return (
    <g class={is_reversed ? 'reversed' : undefined}>
      {qty && <title>{`${formatNumber(qty)}${is_reversed ? ', reversed' : ''}`}</title>}
      <path d={`M${x1} ${y1}C${x1 + 30} ${y1} ${x1 + 10} ${y2} ${x2 - 24} ${y2}H${qty ? x2 : x2 + WIDTH}`} />
      {qty && isLabelled && (
        <text x={x2 - 5} y={y2 - 5}>
          {formatNumber(qty)}
        </text>
      )}
    </g>
  );
}

function Relative({ box, corner, isPresent }: { box: Box; corner: Corner; isPresent: boolean }): VNode {
  const { id, kind, title, lines, status } = box;
  return (
    <a
      class={`relative ${kind}`}
      href={hrefTo(`/records/${id}`)}
      aria-current={isPresent ? 'true' : undefined}
      title={[title, ...lines].join('\n')}
      style={{ left: `${corner.left}px`, top: `${corner.top}px`, width: `${WIDTH}px`, height: `${HEIGHT}px` }}
    >
      <b>{title}</b>
      {lines.map((line) => (
        <span key={line}>{line}</span>
      ))}
      {status === 'HOLD' && <Status status={status} />}
    </a>
  );
}

export function Genealogy({ trace }: { trace: Trace }): VNode {
  const { columns, arrows, hidden_lots } = useMemo(() => layOut(trace), [trace]);
  const rows = Math.max(...columns.map((column) => column.length));
  const corners = new Map<string, Corner>();
  for (const [index, column] of columns.entries()) {
    for (const [row, { id }] of column.entries()) {
      corners.set(id, { left: index * COLUMN_STEP, top: (row + (rows - column.length) / 2) * ROW_STEP });
    }
  }
  const cornerOf = (id: string): Corner => corners.get(id) as Corner;
  const width = (columns.length - 1) * COLUMN_STEP + WIDTH;
  const height = (rows - 1) * ROW_STEP + HEIGHT;

  const pane = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const { left, top } = cornerOf(trace.lot.id);
    const { clientWidth, clientHeight } = pane.current as HTMLDivElement;
    pane.current?.scrollTo(left + (WIDTH - clientWidth) / 2, top + (HEIGHT - clientHeight) / 2);
  }, [trace]);

  return (
    <>
      <div class="genealogy" ref={pane}>
        <div style={{ width: `${width}px`, height: `${height}px` }}>
          <svg width={width} height={height} aria-hidden="true">
            {arrows.map((arrow, index) => (
              <Curve
                key={index}
                arrow={arrow}
                from={cornerOf(arrow.from)}
                to={cornerOf(arrow.to)}
                isLabelled={arrows.filter(({ to }) => to === arrow.to).length === 1}
              />
            ))}
          </svg>
          {columns
            .flat()
            .filter(({ kind }) => kind !== 'lane')
            .map((box) => (
              <Relative
                key={box.id}
                box={box}
                corner={cornerOf(box.id)}
                isPresent={box.id === trace.lot.id}
              />
            ))}
        </div>
      </div>
      {hidden_lots > 0 && (
        <p class="pager">
          {counted(hidden_lots, 'more distant lot')} left out. Click a lot at the edge to go on from there.
        </p>
      )}
    </>
  );
}
