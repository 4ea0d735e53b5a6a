import { useEffect, useRef, useState } from 'preact/hooks';
import { check, type Evidence, type Findings } from './check.ts';
import type { Progress } from './walk.ts';

export type Stage =
  | { name: 'idle' | 'cancelled' }
  | { name: 'running'; progress: Progress }
  | { name: 'refused'; error: Error }
  | { name: 'done'; findings: Findings; seconds: number };

export interface Check {
  stage: Stage;
  start(): void;
  cancel(): void;
}

/** One check at a time. When `inputs` changes its result is dropped, since it would be about other files. */
export function useCheck(inputs: unknown, gather: (signal: AbortSignal) => Promise<Evidence>): Check {
  const [latest, setLatest] = useState<{ inputs: unknown; stage: Stage }>();
  const running = useRef<{ inputs: unknown; controller: AbortController }>();
  useEffect(
    () => () => {
      if (running.current && running.current.inputs === inputs) running.current.controller.abort();
    },
    [inputs],
  );

  async function start(): Promise<void> {
    running.current?.controller.abort();
    const controller = new AbortController();
    running.current = { inputs, controller };
    const { signal } = controller;
    const began = performance.now();
    const show = (stage: Stage): void => {
      if (!signal.aborted) setLatest({ inputs, stage });
    };
    const onProgress = (progress: Progress): void => show({ name: 'running', progress });

    onProgress({ events: 0 });
    try {
      const findings = await check(await gather(signal), { signal, onProgress });
      show({ name: 'done', findings, seconds: (performance.now() - began) / 1000 });
    } catch (error) {
      show({ name: 'refused', error: error as Error });
    }
  }

  function cancel(): void {
    running.current?.controller.abort();
    setLatest({ inputs, stage: { name: 'cancelled' } });
  }

  return { stage: latest && latest.inputs === inputs ? latest.stage : { name: 'idle' }, start, cancel };
}
