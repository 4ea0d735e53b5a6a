import { journalOf } from '@gudang/journal/names';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { save } from '../api/download.ts';
import { request, type SignIn, signIn } from '../api/sign-in.ts';
import { hrefTo } from '../shell/address.ts';
import { DownloadButton } from '../ui/download-button.tsx';
import { Icon } from '../ui/icon.tsx';
import { Card, Page } from '../ui/page.tsx';
import type { Evidence } from './check.ts';
import { type Chosen, FileChoices, NOTHING_CHOSEN } from './file-choices.tsx';
import { CheckButton, Outcome } from './outcome.tsx';
import { type Bytes, linesIn, type Source } from './sources.ts';
import { useCheck } from './use-check.ts';

/** `lengthOf` gives the number of lines that the answer will have, or 0 if it does not say. */
function serverSource(name: string, path: string, lengthOf: (response: Response) => number): Source {
  let length = 0;
  return {
    name,
    async *lines(signal) {
      const response = await request(path, { signal });
      length = lengthOf(response);
      yield* linesIn(response.body as Bytes);
    },
    fraction: (lines) => (length > 0 ? lines / length : undefined),
  };
}

/** The checkpoint comes first, so that the two downloads reach at least as far. */
async function gather(chosen: Chosen, signal: AbortSignal): Promise<Evidence> {
  const { tenant } = signIn.value as SignIn;
  const response = await request('/events/checkpoint', { signal });
  const day = new Date().toISOString().slice(0, 10);
  const name = `checkpoint-${tenant.slug}-${day}.json`;
  return {
    fresh: new File([await response.text()], name, { type: 'application/json' }),
    journal: serverSource('The journal', '/events/export', ({ headers }) =>
      Number(headers.get('gudang-revision')),
    ),
    journal_name: journalOf(tenant.id),
    rights: serverSource('The rights extract', '/events/rights', () => 0),
    kept: chosen.checkpoints,
    key: chosen.key[0],
  };
}

function Keepsakes({ fresh }: { fresh: File | undefined }): VNode {
  return (
    <Card title="Take it with you" about="Keep these where the operator cannot change them.">
      <ul class="verify-rows">
        <li>
          <div>
            <h3>Today's checkpoint</h3>
            <p class="faint">
              {fresh
                ? 'Add it next time, to show that nothing up to it has changed'
                : 'Verify the journal to get one'}
            </p>
          </div>
          <button
            type="button"
            aria-label="Save the checkpoint"
            disabled={!fresh}
            onClick={() => fresh && save(fresh, fresh.name)}
          >
            <Icon name="download" />
            Save
          </button>
        </li>
        <li>
          <div>
            <h3>The standalone verifier</h3>
            <p class="faint">
              One HTML file that checks with no server. A page that the operator serves could lie
            </p>
          </div>
          <a class="button" href="explorer/verify.html" download aria-label="Save the standalone verifier">
            <Icon name="download" />
            Save
          </a>
        </li>
        <li class="wrapping">
          <div>
            <h3>The history</h3>
            <p class="faint">
              For that file, or <code>gudang verify</code>
            </p>
          </div>
          <div class="actions">
            <DownloadButton label="Journal" path="/events/export" fileName="journal.ndjson" />
            <DownloadButton label="Rights extract" path="/events/rights" fileName="rights.ndjson" />
          </div>
        </li>
      </ul>
    </Card>
  );
}

export function VerifyView(): VNode {
  const [chosen, setChosen] = useState(NOTHING_CHOSEN);
  const check = useCheck(chosen, (signal) => gather(chosen, signal));
  const { stage } = check;
  return (
    <Page
      title="Verify"
      about="Your browser recomputes the hash of every event, and compares the chain with signed checkpoints."
      actions={<CheckButton check={check} />}
    >
      <Outcome stage={stage} hrefOf={(revision) => hrefTo(`/journal/${revision}`)} />
      <div class="verify-columns">
        <Card title="What you kept" about="Choose files or drop them here. They stay in your browser.">
          <FileChoices kinds={['checkpoints', 'key']} chosen={chosen} change={setChosen} />
        </Card>
        <Keepsakes fresh={stage.name === 'done' ? stage.findings.fresh : undefined} />
      </div>
    </Page>
  );
}
