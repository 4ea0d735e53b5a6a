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

/** A release's reports as they must be now. */
export function corrected(folder: string, released: Record<string, string>) {
  const reports = { ...released };
  for (const { report, was, is } of CORRECTIONS[folder] ?? []) {
    const parts = reports[report].split(was);
    if (parts.length !== 2) throw new Error(`${folder}'s ${report} does not have "${was}" exactly once`);
    reports[report] = parts.join(is);
  }
  return reports;
}
