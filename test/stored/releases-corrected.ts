interface Correction {
  report: string;
  /** Text that the release's CSV has exactly once. */
  was: string;
  is: string;
}

/** Each result that a release got wrong, with its right value. The release's own folder is never edited. */
const CORRECTIONS: Record<string, Correction[]> = {
  'test/stored/0.1.0': [
    // Reversals counted as ins and outs of their own. What is on hand stays the same.
    {
      report: 'stock-summary',
      was: 'Branch,Ce71af6979b,0,6,6,0,0,60,60,0',
      is: 'Branch,Ce71af6979b,0,0,0,0,0,0,0,0',
    },
    {
      report: 'stock-summary',
      was: 'Main,Ce71af6979b,0,93.691356,47.345678,46.345678,0,772.3,391.15,381.15',
      is: 'Main,Ce71af6979b,0,70.691356,24.345678,46.345678,0,542.3,161.15,381.15',
    },
    {
      report: 'stock-summary',
      was: 'Main,Ce71af6979b,0,7,3,4,0,70,30,40',
      is: 'Main,Ce71af6979b,0,4,0,4,0,40,0,40',
    },
  ],
};

/** The columns that a report has gained after its released ones: the end of the header, and then of each row. */
const ADDED_COLUMNS: Record<string, Record<string, string[]>> = {
  'test/stored/0.1.0': {
    purchases: ['qty_received,received_value,qty_returned,returned_value', '0,0,0,0'],
    'supplier-quality': [
      'units',
      '"Ce2a5d611f5: 100 received, 0 rejected, 1 returned, 1.5 lost"',
      '"Ce71af6979b: 50.345678 received, 0 rejected, 0 returned, 0 lost"',
    ],
  },
};

/** A release's reports as they must be now. */
export function corrected(folder: string, released: Record<string, string>) {
  const reports = { ...released };
  for (const { report, was, is } of CORRECTIONS[folder] ?? []) {
    const parts = reports[report].split(was);
    if (parts.length !== 2) throw new Error(`${folder}'s ${report} does not have "${was}" exactly once`);
    reports[report] = parts.join(is);
  }
  for (const [report, endings] of Object.entries(ADDED_COLUMNS[folder] ?? {})) {
    const lines = reports[report].trimEnd().split('\r\n');
    reports[report] = lines.map((line, index) => `${line},${endings[index]}\r\n`).join('');
  }
  return reports;
}
