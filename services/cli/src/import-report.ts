// What `gudang import` prints.
import type { FileRefusal, ImportResult, Reading } from '@gudang/imports/answer';

function listed(title: string, items: string[]): string[] {
  return items.length > 0 ? [`${title}: ${items.join(', ')}.`] : [];
}

function readingLines(reading: Reading): string[] {
  return [
    ...listed('Sheet', reading.sheet ? [reading.sheet] : []),
    ...listed('Sheets not read', reading.unread_sheets),
    'Columns:',
    ...Object.entries(reading.columns).map(([field, header]) => `  ${field} <- ${header}`),
    ...listed('Ignored columns', reading.ignored_columns),
    ...reading.skipped_rows.map(({ row, reason }) => `Skipped row ${row}, which ${reason}.`),
    ...reading.warnings,
  ];
}

function problemLines(problems: Record<string, unknown>): string[] {
  return Object.entries(problems).map(([place, texts]) => `  ${place} ${texts}`);
}

function quotedForShell(word: string): string {
  return /^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function describeResult(result: ImportResult, isDryRun: boolean): string {
  const { created, updated, unchanged, invalid } = result;
  return [
    `${isDryRun ? 'Dry run: ' : ''}${created} created, ${updated} updated, ${unchanged} unchanged.`,
    ...(invalid > 0 ? [`${invalid} left out:`, ...problemLines(result.invalid_rows)] : []),
    ...readingLines(result),
  ].join('\n');
}

/** `command` is the words of the refused command, less its options. */
export function describeRefusal({ message, details, explanation }: FileRefusal, command: string[]): string {
  const lines = [message, ...problemLines(details).slice(1), ...readingLines(explanation)];
  if (explanation.suggested_options === null) return lines.join('\n');
  const options = [...new URLSearchParams(explanation.suggested_options)].map(
    ([name, value]) => `${name}=${value}`,
  );
  return [
    ...lines,
    'The file would load with:',
    `  ${[...command, ...options].map(quotedForShell).join(' ')}`,
    ...explanation.suggestion_notes,
  ].join('\n');
}
