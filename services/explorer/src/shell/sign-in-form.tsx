import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { logIn } from '../api/sign-in.ts';
import { Problem } from '../ui/states.tsx';

export function SignInForm({ hasEnded }: { hasEnded: boolean }): VNode {
  const [error, setError] = useState<Error>();
  const [isBusy, setBusy] = useState(false);
  const nameField = useRef<HTMLInputElement>(null);
  useEffect(() => {
    document.title = 'Sign in · Gudang';
    nameField.current?.focus();
  }, []);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isBusy) return;
    const fields = new FormData(event.currentTarget as HTMLFormElement);
    setBusy(true);
    setError(undefined);
    await logIn(String(fields.get('name')).trim(), String(fields.get('password'))).catch(setError);
    setBusy(false);
  }

  return (
    <main class="centred">
      <form class="card sign-in" onSubmit={submit}>
        <img src="explorer/icon.svg" alt="" width="40" height="40" />
        <h1>Sign in to Gudang</h1>
        <p class="about">
          {hasEnded
            ? 'Your sign-in has ended. Sign in again to go on where you were.'
            : 'See the stock as it was on any day, and check the history behind it.'}
        </p>
        <label>
          Username or email
          <input ref={nameField} name="name" autocomplete="username" autocapitalize="none" required />
        </label>
        <label>
          Password
          <input name="password" type="password" autocomplete="current-password" required />
        </label>
        {error && <Problem error={error} />}
        <button type="submit" class="primary" aria-busy={isBusy}>
          Sign in
        </button>
      </form>
      <p class="about">
        The explorer only reads. Programs use <a href="docs">the API</a>.
      </p>
    </main>
  );
}
