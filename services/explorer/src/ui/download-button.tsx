import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { download } from '../api/download.ts';
import { Icon } from './icon.tsx';

export function DownloadButton({
  label,
  path,
  fileName,
}: {
  label: string;
  path: string;
  fileName: string;
}): VNode {
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<{ path: string; message: string }>();

  async function start(): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    setFailure(undefined);
    await download(path, fileName).catch(({ message }: Error) => setFailure({ path, message }));
    setBusy(false);
  }

  return (
    <>
      <button type="button" onClick={start} aria-busy={isBusy} aria-label={`Download ${label}`}>
        <Icon name="download" />
        {label}
      </button>
      {failure?.path === path && (
        <span class="failure" role="alert">
          {failure.message}
        </span>
      )}
    </>
  );
}
