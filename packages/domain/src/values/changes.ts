/** What an edit changed, as the audit log shows it. */
export interface Changes<Fields> {
  old_values: Partial<Fields>;
  new_values: Partial<Fields>;
}

/** The fields of `wanted` that differ from `current`, or undefined if none does. */
export function changesTo<Fields extends object>(
  current: NoInfer<Fields>,
  wanted: Partial<Fields>,
): Changes<Fields> | undefined {
  const changes: Changes<Fields> = { old_values: {}, new_values: {} };
  for (const field of Object.keys(wanted) as (keyof Fields)[]) {
    const value = wanted[field];
    if (value === undefined || JSON.stringify(value) === JSON.stringify(current[field])) continue;
    changes.old_values[field] = current[field];
    changes.new_values[field] = value;
  }
  return Object.keys(changes.new_values).length > 0 ? changes : undefined;
}
