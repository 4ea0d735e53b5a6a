import { placeSignedIn } from '@gudang/journal/checking/proof';
import type { VNode } from 'preact';
import { formatNumber } from '../ui/format.ts';
import { Badge, Card, type Tone } from '../ui/page.tsx';
import type { Findings } from './check.ts';
import { signingTime } from './claims.ts';
import type { CheckpointFile } from './signatures.ts';

interface Verdict {
  tone: Tone;
  label: string;
  reason: string;
}

const NOT_COMPARED: Verdict = {
  tone: 'plain',
  label: 'Not compared',
  reason: 'Its signature is valid, but the check stopped before its revision.',
};

function verdictOn({ checkpoint, flaw }: CheckpointFile, { journal, rights }: Findings): Verdict {
  if (flaw || !checkpoint) return { tone: 'bad', label: 'Refused', reason: `It ${flaw}.` };
  if (!journal) return NOT_COMPARED;
  for (const walked of rights ? [journal, rights] : [journal]) {
    const place = placeSignedIn(walked.journal, checkpoint);
    if (!place) continue;
    const chain = walked === journal ? 'journal' : 'rights extract';
    const hash = walked.signed_hashes.get(place.revision);
    if (hash === place.hash) continue;
    if (hash)
      return { tone: 'bad', label: 'Differs', reason: `It signs another history than this ${chain} has.` };
    if (walked.is_read_to_end)
      return {
        tone: 'bad',
        label: 'Cut short',
        reason: `The ${chain} ends before the revision that it signs.`,
      };
    if (walked === journal) return NOT_COMPARED;
    return {
      tone: 'warning',
      label: 'Journal only',
      reason: 'It matches the journal. The rights extract fails earlier.',
    };
  }
  const roles = checkpoint.rights ? '' : ' It signs no rights extract, so it proves nothing about roles.';
  return {
    tone: 'good',
    label: 'Matches',
    reason: `Its signature is valid, and its hash is in the journal.${roles}`,
  };
}

export function CheckpointList({ findings }: { findings: Findings }): VNode {
  return (
    <Card title="Checkpoints">
      <ul class="verify-rows">
        {findings.checkpoints.map((read, index) => {
          const { file, checkpoint, fingerprint } = read;
          const { tone, label, reason } = verdictOn(read, findings);
          const place = checkpoint && (placeSignedIn(findings.journal?.journal, checkpoint) ?? checkpoint);
          return (
            <li key={index}>
              <div>
                <h3>{file === findings.fresh ? 'Fetched just now' : file.name}</h3>
                <p>{reason}</p>
                {place && (
                  <p class="faint">
                    Revision {formatNumber(place.revision)}, dated {signingTime(checkpoint.signed_at)}
                  </p>
                )}
                {fingerprint && (
                  <p class="faint">
                    Key <code>{fingerprint}</code>
                  </p>
                )}
              </div>
              <Badge tone={tone}>{label}</Badge>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
