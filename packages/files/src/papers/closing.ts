// What stands below a paper's table.
import { numeralOf } from '../writing/pdf-cells.ts';
import { COLORS, type Pen } from '../writing/pdf-pen.ts';
import { ACROSS, BODY, BOLD, caption, gap, SMALL, type Strip, textStrip, withNext } from './pages.ts';
import type { Fact, Paper } from './paper.ts';
import { wrapParagraphs } from './wrap.ts';

const GRAND_TOTAL = { size: 10, is_bold: true };
const SUMS = { x: ACROSS.x + ACROSS.width - 260, width: 260 };
const SUM_LABEL = { x: SUMS.x + 6, width: 120 };
const SUM_AMOUNT = { x: SUMS.x + 126, width: 130 };

const SIGNER_GAP = 22;
/** Each line to write on, with the room above it. */
const SIGNED_WITH = [
  { label: 'Signature', room: 50 },
  { label: 'Name and date', room: 34 },
];

function sumsStrip(sums: Fact[]): Strip {
  const rowHeight = 19;
  const draw = (pen: Pen): void => {
    pen.y += 8;
    for (const [index, { label, value }] of sums.entries()) {
      const isLast = index === sums.length - 1;
      const style = isLast ? GRAND_TOTAL : BODY;
      if (isLast) pen.fill(SUMS, COLORS.alternate_row, rowHeight, -0.5);
      pen.text(label, style, SUM_LABEL);
      pen.figure(numeralOf({ kind: 'money' }, value), style, SUM_AMOUNT);
      pen.y += rowHeight;
    }
  };
  return { height: 8 + rowHeight * sums.length, draw };
}

function notesStrips(notes: string): Strip[] {
  const lines = wrapParagraphs(notes, BODY, ACROSS.width);
  if (lines.length === 0) return [];
  return [
    withNext(gap(10)),
    withNext(textStrip([caption('Notes', ACROSS)])),
    ...lines.map((text) => textStrip([{ text, style: BODY, span: ACROSS }])),
  ];
}

function signaturesStrip(signers: string[]): Strip {
  const width = (ACROSS.width - SIGNER_GAP * (signers.length - 1)) / signers.length;
  const draw = (pen: Pen): void => {
    const top = pen.y + 22;
    for (const [index, signer] of signers.entries()) {
      const span = { x: ACROSS.x + index * (width + SIGNER_GAP), width };
      pen.y = top;
      pen.text(signer, BOLD, span);
      for (const { label, room } of SIGNED_WITH) {
        pen.y += room;
        pen.rule(span, COLORS.faint);
        pen.text(label, SMALL, span, COLORS.faint);
      }
    }
  };
  return { height: 120, draw };
}

export function closingOf({ sums, notes, signers }: Paper): Strip[] {
  const above = [...(sums.length > 0 ? [sumsStrip(sums)] : []), ...notesStrips(notes ?? '')];
  // Nobody should sign a page that says nothing, so the last words before the signatures move with them.
  return [...above.slice(0, -1), ...above.slice(-1).map(withNext), signaturesStrip(signers)];
}
