// The verifier alone, for the HTML file that needs no server.
import './styles/base.css';
import './styles/parts.css';
import { render, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Card, Page } from './ui/page.tsx';
import { FileChoices, NOTHING_CHOSEN } from './verify/file-choices.tsx';
import { CheckButton, Outcome } from './verify/outcome.tsx';
import { fileSource } from './verify/sources.ts';
import { useCheck } from './verify/use-check.ts';

function Standalone(): VNode {
  const [chosen, setChosen] = useState(NOTHING_CHOSEN);
  const [journal] = chosen.journal;
  const [rights] = chosen.rights;
  const check = useCheck(chosen, async () => ({
    journal: fileSource(journal as File),
    rights: rights && fileSource(rights),
    kept: chosen.checkpoints,
    key: chosen.key[0],
  }));
  return (
    <main class="standalone">
      <Page
        title="Verify a journal"
        about="This file checks a Gudang export against your checkpoints. It needs no server, and sends nothing."
        actions={<CheckButton check={check} disabled={!journal} />}
      >
        <Outcome stage={check.stage} />
        <Card title="Files" about="Choose them, or drop them all on this page.">
          <FileChoices
            kinds={['journal', 'checkpoints', 'rights', 'key']}
            chosen={chosen}
            change={setChosen}
          />
        </Card>
      </Page>
    </main>
  );
}

render(<Standalone />, document.getElementById('app') as HTMLElement);
