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
