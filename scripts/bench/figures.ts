export function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const index = Math.min(Math.floor(values.length * share), values.length - 1);
  return sorted[index] ?? Number.NaN;
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

/** Runs each contender in turn, round after round. The first round warms them up and is left out. */
export async function alternating<Name extends string, Result>(
  rounds: number,
  contenders: { [name in Name]?: () => Promise<Result> },
): Promise<Record<Name, Result[]>> {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, [] as Result[]]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries(contenders) as [Name, () => Promise<Result>][]) {
      const result = await run();
      if (round > 0) results[name]?.push(result);
    }
  }
  return results as Record<Name, Result[]>;
}

export function shown(value: number): string {
  return value.toLocaleString(
    'en',
    value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? shown(cell) : cell)).join(' | ')} |`);
}

export function printHeading(...cells: string[]): void {
  console.log(`\n| ${cells.join(' | ')} |\n|${'---|'.repeat(cells.length)}`);
}

/** A figure beside its target. One that falls short is marked, and makes the run exit 1. */
export function against(value: number, sign: '≥' | '≤', target: number, unit = '×'): string {
  const isMet = sign === '≥' ? value >= target : value <= target;
  if (!isMet) process.exitCode = 1;
  return `${shown(value)}${unit} (${sign} ${shown(target)}${unit}${isMet ? '' : ', **short**'})`;
}
