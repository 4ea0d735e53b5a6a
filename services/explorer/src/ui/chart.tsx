// A balance through time. It holds until the next day with a change, so it is drawn in steps.
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import Plot from 'uplot';
import { digitsOf, type Figure, formatDay, formatMoney, formatNumber } from './format.ts';

const DAY_S = 86_400;
const HEIGHT = 168;
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const axisDay = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });
const axisMonth = new Intl.DateTimeFormat('en-GB', { month: 'short', year: 'numeric', timeZone: 'UTC' });

export interface Point {
  date: string;
  balance: Figure;
}

interface ChartProps {
  label: string;
  /** At least one, in the order of their days. */
  points: Point[];
  unit: string;
  isMoney?: boolean;
  /** The line goes on to this day. */
  lastDay: string;
  markedDay?: string;
  onPick?(day: string): void;
}

function secondsOf(day: string): number {
  return Date.parse(day) / 1000;
}

function dayAt(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 10);
}

function colour(name: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(name);
}

function dataOf(points: Point[], lastDay: string): [number[], number[]] {
  const times = points.map(({ date }) => secondsOf(date));
  const values = points.map(({ balance }) => Number(digitsOf(balance)));
  const end = Math.max(secondsOf(lastDay), times.at(-1) ?? 0) + DAY_S;
  return [
    [...times, end],
    [...values, values.at(-1) ?? 0],
  ];
}

function drawMark(plot: Plot, day: string | undefined): void {
  if (!day) return;
  const { ctx, bbox } = plot;
  const x = plot.valToPos(secondsOf(day) + DAY_S / 2, 'x', true);
  if (x < bbox.left || x > bbox.left + bbox.width) return;
  ctx.fillStyle = colour('--text')();
  ctx.fillRect(Math.round(x), bbox.top, 1.5 * devicePixelRatio, bbox.height);
}

function optionsOf(width: number, hooks: Plot.Hooks.Arrays): Plot.Options {
  const axis = {
    stroke: colour('--muted'),
    font: `11px ${getComputedStyle(document.body).fontFamily}`,
    ticks: { show: false },
  };
  return {
    width,
    height: HEIGHT,
    padding: [8, 22, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    tzDate: (seconds) => Plot.tzDate(new Date(seconds * 1000), 'UTC'),
    scales: { y: { range: (_plot, min, max) => [Math.min(0, min), max > 0 ? max * 1.05 : 1] } },
    axes: [
      {
        ...axis,
        size: 26,
        space: 72,
        grid: { show: false },
        incrs: [1, 2, 7, 14, 30, 60, 90, 180, 365, 730, 1825, 3650].map((days) => days * DAY_S),
        values: (_plot, splits, _axis, _space, step) =>
          splits.map((seconds) => (step < 30 * DAY_S ? axisDay : axisMonth).format(seconds * 1000)),
      },
      {
        ...axis,
        size: 48,
        grid: { stroke: colour('--line'), width: 1 },
        values: (_plot, splits) => splits.map((value) => compact.format(value)),
      },
    ],
    series: [
      {},
      {
        stroke: colour('--accent'),
        fill: colour('--accent-wash'),
        width: 1.5,
        paths: Plot.paths.stepped?.({ align: 1 }),
        points: { show: false },
      },
    ],
    hooks,
  };
}

export function Chart(props: ChartProps): VNode {
  const { label, points, unit, lastDay, markedDay } = props;
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>();
  const latest = useRef(props);
  latest.current = props;
  const [pointedDay, setPointedDay] = useState<string>();

  useEffect(() => {
    const element = holder.current as HTMLDivElement;
    const dayUnder = (left: number): string => [dayAt(made.posToVal(left, 'x')), lastDay].sort()[0] as string;
    const hooks: Plot.Hooks.Arrays = {
      draw: [(drawn) => drawMark(drawn, latest.current.markedDay)],
      setCursor: [({ cursor: { left = -1 } }) => setPointedDay(left < 0 ? undefined : dayUnder(left))],
    };
    const made = new Plot(optionsOf(element.clientWidth, hooks), dataOf(points, lastDay), element);
    made.over.addEventListener('click', ({ offsetX }) => latest.current.onPick?.(dayUnder(offsetX)));
    const observer = new ResizeObserver(() => made.setSize({ width: element.clientWidth, height: HEIGHT }));
    observer.observe(element);
    plot.current = made;
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [points, lastDay]);
  useEffect(() => plot.current?.redraw(false), [markedDay]);

  const day = pointedDay ?? markedDay ?? lastDay;
  const balance = points.findLast(({ date }) => date <= day)?.balance ?? 0;
  return (
    <figure class={props.onPick ? 'chart pickable' : 'chart'}>
      <figcaption>
        <span>{label}</span>
        <span>
          {formatDay(day)}: <b>{props.isMoney ? formatMoney(balance) : formatNumber(balance)}</b> {unit}
        </span>
      </figcaption>
      <div
        ref={holder}
        role="img"
        aria-label={`${label}, from ${formatDay(points[0]?.date ?? lastDay)} to ${formatDay(lastDay)}`}
      />
    </figure>
  );
}
