import { useEffect, useState } from 'preact/hooks';
import { ApiError } from './request.ts';
import { get } from './sign-in.ts';

export interface Loaded<Data> {
  /** While `is_loading`, this is the answer to the question before, so that the page does not jump. */
  data: Data | undefined;
  error: Error | undefined;
  is_loading: boolean;
  retry(): void;
}

/** Runs `load` again whenever `key` changes, and by itself where the server asks for that. A null key loads nothing. */
export function useLoaded<Data>(
  key: string | null,
  load: (signal: AbortSignal) => Promise<Data>,
): Loaded<Data> {
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<{ of: string; data?: Data; error?: Error }>();
  const question = `${attempt} ${key}`;
  const retry = (): void => setAttempt((count) => count + 1);

  useEffect(() => {
    if (key === null) return;
    const controller = new AbortController();
    const { signal } = controller;
    let timer: number | undefined;
    load(signal).then(
      (data) => signal.aborted || setOutcome({ of: question, data }),
      (error: Error) => {
        if (signal.aborted) return;
        setOutcome({ of: question, error });
        if (error instanceof ApiError && error.retry_after_s)
          timer = setTimeout(retry, 1000 * error.retry_after_s);
      },
    );
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [question]);

  if (key === null) return { data: undefined, error: undefined, is_loading: false, retry };
  const isAnswered = outcome?.of === question;
  return {
    data: outcome?.data,
    error: isAnswered ? outcome.error : undefined,
    is_loading: !isAnswered,
    retry,
  };
}

export function useQuery<Data>(path: string | null): Loaded<Data> {
  return useLoaded(path, (signal) => get<Data>(path as string, signal));
}
