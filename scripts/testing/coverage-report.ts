import { mkdirSync, writeFileSync } from 'node:fs';
import type { LineCoverage } from './coverage.ts';

interface Line {
  number: number;
  ran: boolean;
}

/** Such as "12-15 40". A run goes on over lines that hold no code. */
function missedRuns(lines: Line[]): string {
  const runs: string[] = [];
  let first: number | undefined;
  for (const [index, { number, ran }] of lines.entries()) {
    if (ran) continue;
    first ??= number;
    if (lines[index + 1]?.ran === false) continue;
    runs.push(first === number ? `${number}` : `${first}-${number}`);
    first = undefined;
  }
  return runs.join(' ');
}

function countRan(lines: Line[]): number {
  return lines.filter(({ ran }) => ran).length;
}

function percentage(lines: Line[]): string {
  return `${((100 * countRan(lines)) / lines.length).toFixed(1)}%`.padStart(6);
}

function lcovRecord(file: string, lines: Line[]): string {
  const counts = lines.map(({ number, ran }) => `DA:${number},${ran ? 1 : 0}`);
  return [`SF:${file}`, ...counts, `LF:${lines.length}`, `LH:${countRan(lines)}`, 'end_of_record\n'].join(
    '\n',
  );
}

/** Prints each file with the lines that never ran, and writes the same for editors. */
export function reportCoverage(coverage: LineCoverage): void {
  const files = [...coverage].map(([file, ranByNumber]) => {
    const lines = [...ranByNumber].map(([number, ran]) => ({ number, ran }));
    return { file, lines: lines.sort((one, other) => one.number - other.number) };
  });
  files.sort((one, other) => one.file.localeCompare(other.file));

  for (const { file, lines } of files)
    console.log(`${percentage(lines)} ${file}  ${missedRuns(lines)}`.trimEnd());
  const all = files.flatMap(({ lines }) => lines);
  console.log(`${percentage(all)} of ${all.length} lines ran. The details are in coverage/lcov.info.`);

  mkdirSync('coverage', { recursive: true });
  writeFileSync('coverage/lcov.info', files.map(({ file, lines }) => lcovRecord(file, lines)).join(''));
}
