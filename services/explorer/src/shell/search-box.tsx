import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Icon } from '../ui/icon.tsx';
import { go, hrefTo } from './address.ts';
import { CameraButton } from './camera.tsx';

function search(text: string): void {
  go(hrefTo('/records', { q: text.trim() }));
}

/** A scanner types its code and presses Enter, as a person does. */
export function SearchBox(): VNode {
  const field = useRef<HTMLInputElement>(null);

  useEffect(() => {
    function focusOnSlash(event: KeyboardEvent): void {
      if (
        event.key !== '/' ||
        event.ctrlKey ||
        event.metaKey ||
        (event.target as Element).closest('input, select')
      )
        return;
      event.preventDefault();
      field.current?.select();
    }
    addEventListener('keydown', focusOnSlash);
    return () => removeEventListener('keydown', focusOnSlash);
  }, []);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    search(field.current?.value ?? '');
    // The next scan then replaces this one.
    field.current?.select();
  }

  return (
    <search>
      <form onSubmit={submit}>
        <Icon name="search" />
        <input
          ref={field}
          type="search"
          maxLength={255}
          aria-label="Search or scan"
          aria-keyshortcuts="/"
          placeholder="Search or scan a SKU, barcode, lot, document or asset"
          autocomplete="off"
          autocapitalize="none"
          spellcheck={false}
        />
        <kbd>/</kbd>
      </form>
      <CameraButton onCode={search} />
    </search>
  );
}
