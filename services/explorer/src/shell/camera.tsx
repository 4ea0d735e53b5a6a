// Scanning with the camera, in browsers that can read barcodes themselves.
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Icon } from '../ui/icon.tsx';
import { Problem } from '../ui/states.tsx';

const LOOK_EVERY_MS = 150;

declare const BarcodeDetector: new () => { detect(video: HTMLVideoElement): Promise<{ rawValue: string }[]> };

/** Undefined if it is stopped first. */
async function firstCodeSeen(video: HTMLVideoElement, signal: AbortSignal): Promise<string | undefined> {
  const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: 'environment' } });
  try {
    video.srcObject = stream;
    await video.play();
    const detector = new BarcodeDetector();
    while (!signal.aborted) {
      const [found] = await detector.detect(video);
      if (found && !signal.aborted) return found.rawValue;
      await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
    }
    return undefined;
  } finally {
    for (const track of stream.getTracks()) track.stop();
  }
}

function Viewfinder({ onEnd }: { onEnd(code?: string): void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const video = useRef<HTMLVideoElement>(null);
  const [error, setError] = useState<Error>();

  useEffect(() => {
    const controller = new AbortController();
    dialog.current?.showModal();
    firstCodeSeen(video.current as HTMLVideoElement, controller.signal).then(
      (code) => code && onEnd(code),
      ({ message }: Error) => setError(new Error(`The camera cannot be used: ${message}`)),
    );
    return () => controller.abort();
  }, []);

  return (
    <dialog
      ref={dialog}
      class="card viewfinder"
      aria-label="Point the camera at a code"
      onClose={() => onEnd()}
    >
      {error ? <Problem error={error} /> : <video ref={video} muted playsInline />}
      <button type="button" onClick={() => onEnd()}>
        Close
      </button>
    </dialog>
  );
}

export function CameraButton({ onCode }: { onCode(code: string): void }): VNode | null {
  const [isOpen, setOpen] = useState(false);
  if (!('BarcodeDetector' in window && navigator.mediaDevices)) return null;

  function end(code?: string): void {
    setOpen(false);
    if (code) onCode(code);
  }

  return (
    <>
      <button type="button" class="quiet" aria-label="Scan with the camera" onClick={() => setOpen(true)}>
        <Icon name="scan" />
      </button>
      {isOpen && <Viewfinder onEnd={end} />}
    </>
  );
}
