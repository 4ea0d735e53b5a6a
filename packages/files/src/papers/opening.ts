// What stands above a paper's table.
import bwip from 'bwip-js';
import { COLORS, type Pen, type Span } from '../writing/pdf-pen.ts';
import { ACROSS, BODY, BOLD, caption, gap, type PlacedText, type Strip, textStrip } from './pages.ts';
import type { Fact, Paper, Party } from './paper.ts';
import { wrap, wrapParagraphs } from './wrap.ts';

const TITLE = { size: 20, is_bold: true };
const ISSUER = { size: 12, is_bold: true };
const WARNING = { size: 10, is_bold: true };

const LEFT: Span = { x: ACROSS.x, width: 275 };
const RIGHT: Span = { x: ACROSS.x + 305, width: ACROSS.width - 305 };
const LABEL_WIDTH = 80;

/** In points: 0.38 mm, which an office printer keeps sharp. */
const NARROWEST_BAR = 1.08;
const BAR_HEIGHT = 30;

function drawBarcode(pen: Pen, number: string): void {
  const [symbol] = bwip.raw('code128', number, {});
  if (!symbol || !('sbs' in symbol)) throw new Error('bwip-js gave no code128');
  let x = RIGHT.x;
  // A bar, a space, a bar, and so on.
  for (const [index, modules] of symbol.sbs.entries()) {
    const width = modules * NARROWEST_BAR;
    if (index % 2 === 0) pen.fill({ x, width }, 'black', BAR_HEIGHT, 4);
    x += width;
  }
}

function letterhead({ issuer, title, number }: Paper): Strip {
  const issuerLines = wrap(issuer, ISSUER, LEFT.width);
  const height = 42 + 16 * Math.max(1, issuerLines.length);
  return {
    height: height + 10,
    draw(pen) {
      const top = pen.y;
      drawBarcode(pen, number);
      pen.text(title, TITLE, LEFT);
      pen.rule(ACROSS, COLORS.ink, height);
      pen.y = top + 34;
      pen.text(number, ISSUER, RIGHT);
      for (const line of issuerLines) {
        pen.text(line, ISSUER, LEFT);
        pen.y += 16;
      }
    },
  };
}

/** Framed and not shaded, so that it survives a photocopy. */
function warningOf({ warning }: Paper): Strip[] {
  if (!warning) return [];
  const draw = (pen: Pen): void => {
    pen.frame(ACROSS, COLORS.warning, 22);
    pen.y += 2;
    pen.text(warning, WARNING, { x: ACROSS.x + 8, width: ACROSS.width - 16 }, COLORS.warning);
  };
  return [{ height: 30, draw }];
}

function partyLines({ heading, name, details }: Party): PlacedText[][] {
  const nameLines = wrap(name, BOLD, LEFT.width);
  const detailLines = details.flatMap((detail) => wrapParagraphs(detail, BODY, LEFT.width));
  return [
    [caption(heading, LEFT)],
    ...nameLines.map((text) => [{ text, style: BOLD, span: LEFT }]),
    ...detailLines.map((text) => [{ text, style: BODY, span: LEFT }]),
  ];
}

function factLines(facts: Fact[], { x, width }: Span): PlacedText[][] {
  const span = { x: x + LABEL_WIDTH, width: width - LABEL_WIDTH };
  return facts.flatMap(({ label, value }) =>
    wrap(value, BODY, span.width).map((text, index) => [
      caption(index === 0 ? label : '', { x, width: LABEL_WIDTH }),
      { text, style: BODY, span },
    ]),
  );
}

export function openingOf(paper: Paper): Strip[] {
  const { party, facts } = paper;
  const left = party ? partyLines(party) : [];
  const right = factLines(facts, party ? RIGHT : LEFT);
  const sideBySide = Array.from({ length: Math.max(left.length, right.length) }, (_, index) =>
    textStrip([...(left[index] ?? []), ...(right[index] ?? [])]),
  );
  return [letterhead(paper), ...warningOf(paper), ...sideBySide, gap(16)];
}

/** So that a loose page can be told from those of other papers. */
export function runningHeadOf(paper: Paper): Strip[] {
  const draw = (pen: Pen): void => {
    pen.text(paper.issuer, BOLD, LEFT);
    pen.figure(`${paper.title} ${paper.number}`, BOLD, RIGHT);
  };
  return [{ height: 22, draw }, ...warningOf(paper)];
}
