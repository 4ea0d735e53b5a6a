// A check as it runs, and its result.
import '../styles/verify.css';
import type { ComponentChildren, VNode } from 'preact';
import { counted, formatNumber } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { Card } from '../ui/page.tsx';
import type { Findings } from './check.ts';
import { CheckpointList } from './checkpoint-list.tsx';
import { gistOf, notProvedBy, provedBy } from './claims.ts';
import type { Check, Stage } from './use-check.ts';
import type { Progress, Walked } from './walk.ts';

const ICONS = { good: 'shield', warning: 'alert', bad: 'cross' } as const;

interface BannerProps {
  tone: keyof typeof ICONS;
  title: string;
  children: ComponentChildren;
}

function Banner({ tone, title, children }: BannerProps): VNode {
  return (
    <section class={`notice verdict ${tone}`} role={tone === 'bad' ? 'alert' : 'status'} aria-label="Result">
      <Icon name={ICONS[tone]} />
      <div>
        <h2>{title}</h2>
        {children}
      </div>
    </section>
  );
}

function NotVerified({ reason }: { reason: string }): VNode {
  return (
    <Banner tone="bad" title="Not verified">
      <p>{reason.replace(/\.?$/, '.')}</p>
    </Banner>
  );
}

function Claims({ title, claims }: { title: string; claims: string[] }): VNode {
  return (
    <Card title={title}>
      <ul class="claims">
        {claims.map((claim) => (
          <li key={claim}>{claim}</li>
        ))}
      </ul>
    </Card>
  );
}

function headlineOf({ head, signed_revision }: Walked, isLive: boolean): Omit<BannerProps, 'children'> {
  if (signed_revision === undefined)
    return { tone: 'warning', title: 'The hashes fit, but nothing is signed' };
  if (signed_revision === head.revision) return { tone: 'good', title: 'The journal is whole' };
  // A journal in use goes on while it is being checked.
  return {
    tone: isLive ? 'good' : 'warning',
    title: `The journal is proved only up to revision ${formatNumber(signed_revision)}`,
  };
}

function Passed({
  findings,
  journal,
  seconds,
}: {
  findings: Findings;
  journal: Walked;
  seconds: number;
}): VNode {
  return (
    <>
      <Banner {...headlineOf(journal, Boolean(findings.fresh))}>
        <p>{gistOf(findings, journal)}</p>
        <p class="faint">
          {counted(journal.head.revision, 'event')} of <code>{journal.journal}</code> in {seconds.toFixed(1)}{' '}
          s. The last hash is <code>{journal.head.hash}</code>
        </p>
      </Banner>
      <div class="verify-columns">
        <Claims title="What this proves" claims={provedBy(findings, journal)} />
        <Claims title="What it does not prove" claims={notProvedBy(findings, journal)} />
      </div>
    </>
  );
}

type HrefOf = (revision: number) => string;

function Verdict({
  findings,
  seconds,
  hrefOf,
}: {
  findings: Findings;
  seconds: number;
  hrefOf?: HrefOf;
}): VNode {
  const { journal, rights, obstacle } = findings;
  if (obstacle !== undefined || !journal)
    return <NotVerified reason={obstacle ?? 'The journal was not read'} />;
  const breach = journal.breach ?? rights?.breach;
  if (!breach) return <Passed findings={findings} journal={journal} seconds={seconds} />;
  const revision = formatNumber(breach.revision);
  return (
    <Banner
      tone="bad"
      title={`The ${journal.breach ? 'journal' : 'rights extract'} fails at revision ${revision}`}
    >
      <p>
        {breach.problem.charAt(0).toUpperCase()}
        {breach.problem.slice(1)}.
      </p>
      <p class="faint">
        Nothing after it was checked. Keep the files as they are, and ask the operator to explain.
      </p>
      {journal.breach && hrefOf && (
        <a href={hrefOf(breach.revision)}>Open revision {revision} in the journal</a>
      )}
    </Banner>
  );
}

function Running({ events, fraction, is_rights }: Progress): VNode {
  const percent = fraction === undefined ? undefined : Math.min(100, Math.floor(100 * fraction));
  return (
    <section class="card padded running" aria-label="Progress">
      <p>
        <b>Checking the {is_rights ? 'rights extract' : 'journal'}</b>
        <span class="faint">
          {is_rights ? counted(events, 'entry', 'entries') : counted(events, 'event')}
          {percent !== undefined && ` · ${percent}%`}
        </span>
      </p>
      {percent === undefined ? (
        <progress key="unknown" aria-label="Checked" />
      ) : (
        <progress key="known" aria-label="Checked" max={100} value={percent} />
      )}
    </section>
  );
}

/** `hrefOf` gives the address of an event, where there is a server to show it. */
export function Outcome({ stage, hrefOf }: { stage: Stage; hrefOf?: HrefOf }): VNode | null {
  switch (stage.name) {
    case 'idle':
      return null;
    case 'running':
      return <Running {...stage.progress} />;
    case 'cancelled':
      return (
        <Banner tone="warning" title="Cancelled">
          <p>The check was stopped, so nothing is proved.</p>
        </Banner>
      );
    case 'refused':
      return <NotVerified reason={stage.error.message} />;
    case 'done':
      return (
        <>
          <Verdict findings={stage.findings} seconds={stage.seconds} hrefOf={hrefOf} />
          {stage.findings.checkpoints.length > 0 && <CheckpointList findings={stage.findings} />}
        </>
      );
  }
}

/** One button that starts and cancels, so that the keyboard's focus stays on it. */
export function CheckButton({ check, disabled }: { check: Check; disabled?: boolean }): VNode {
  const isRunning = check.stage.name === 'running';
  return (
    <button
      type="button"
      class={isRunning ? undefined : 'primary'}
      disabled={disabled}
      onClick={isRunning ? check.cancel : check.start}
    >
      <Icon name={isRunning ? 'cross' : 'shield'} />
      {isRunning ? 'Cancel' : 'Verify the journal'}
    </button>
  );
}
