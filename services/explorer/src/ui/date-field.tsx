import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface DateFieldProps {
  label: string;
  value: string | undefined;
  /** With a blank when the field is cleared. */
  onPick(day: string): void;
  isInline?: boolean;
  max?: string;
}

/** A browser reports a year that is still being typed, as 0002 and then 0020. Those are passed over. */
export function DateField({
  label,
  value = '',
  onPick,
  isInline,
  max = '9999-12-31',
}: DateFieldProps): VNode {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (field.current && field.current.value !== value) field.current.value = value;
  }, [value]);
  return (
    <label class={isInline ? 'inline' : undefined}>
      {label}
      <input
        ref={field}
        type="date"
        min="1900-01-01"
        max={max}
        onChange={({ currentTarget }) => currentTarget.validity.valid && onPick(currentTarget.value)}
      />
    </label>
  );
}
