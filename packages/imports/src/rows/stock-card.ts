// A stock card has a row for each movement, and only one of a product's rows holds its present stock.
import { foldCase } from '@gudang/domain/values/fields';
import { type Line, textOf } from '@gudang/files/reading/table';
import type { Columns } from '../columns/choose-columns.ts';
import { holdsEitherWay, isFilled } from '../columns/figures.ts';
import type { Heading } from '../columns/heading.ts';
import { movementsIn, netChange } from '../columns/movements.ts';
import type { Job } from '../job.ts';
import type { Remedy } from '../problems.ts';
import { whyNoRecord } from './non-records.ts';
import type { Section } from './sections.ts';

const DIRECTION = /^(type|tipe|jenis|movement|mutasi|transa[ck]|direction|inout|status|keterangan)/;
const OUTWARD_WORD = /^((stock|stok|barang) )?(out|keluar)$/i;
const CAUSE = 'has a row for each movement, as a stock card does';
const ADVICE = 'Send one row for each product, with its present stock';

const CLOSING_BALANCE: Remedy = {
  options: { closing_balance: true },
  note: "Each product's stock is the balance after its last movement. The movements themselves are not loaded.",
};

/** The lines of each product in each warehouse. A movement that names no product goes on from the line above. */
function cardsIn({ body }: Section, columns: Columns, movements: Heading[]): Line[][] {
  const textIn = ({ cells }: Line, field: string): string => textOf(cells[columns.get(field)?.index ?? -1]);
  const cards = new Map<string, Line[]>();
  let key = '';
  for (const line of body) {
    const sku = textIn(line, 'sku');
    if (whyNoRecord(line, sku)) continue;
    if (sku || !columns.has('sku')) {
      key = foldCase([sku, textIn(line, 'warehouse'), textIn(line, 'place_type')].join('\0'));
    } else if (textIn(line, 'name') || !movements.some((movement) => isFilled(movement, [line]))) {
      continue;
    }
    const card = cards.get(key) ?? [];
    card.push(line);
    cards.set(key, card);
  }
  return [...cards.values()];
}

/** The line at the end of a running balance, be the newest last or first. None if the balance does not add up. */
function closingLine(card: Line[], balance: Heading, movements: Heading[]): Line | undefined {
  const addsUp = (lines: Line[]): boolean =>
    holdsEitherWay((figure) =>
      lines.every((line, index) => {
        const before = lines[index - 1];
        return (
          !before || figure(before, balance) + netChange(line, movements, figure) === figure(line, balance)
        );
      }),
    );
  const ends = [card, card.toReversed()].filter(addsUp).flatMap((lines) => lines.slice(-1));
  // A short card can add up both ways, and then only its dates could tell which end is the newer.
  const balances = new Set(ends.map(({ cells }) => textOf(cells[balance.index])));
  return balances.size === 1 ? ends[0] : undefined;
}

function saysGoodsWentOut({ headings, body }: Section): boolean {
  return headings.some(
    ({ name, index }) =>
      DIRECTION.test(name) && body.some(({ cells }) => OUTWARD_WORD.test(textOf(cells[index]))),
  );
}

/** Refuses a stock card or, under `closing_balance`, leaves only its closing lines in the section. */
export function settleStockCard(section: Section, columns: Columns, job: Job): void {
  if (job.target.name !== 'stock') return;
  const movements = movementsIn(section.headings);
  const balance = columns.get('quantity');
  if (movements.length === 0) {
    const isLog = !job.options.map.quantity && saysGoodsWentOut(section);
    if (isLog) job.report({ field: 'file', text: `${CAUSE}. ${ADVICE}` });
    return;
  }
  const cards = cardsIn(section, columns, movements);
  // A list with a stray repeat is no card, and its rows are reported as any others are.
  const isCard = cards.some((card) => card.length > 1) && (columns.has('date') || !columns.has('sku'));
  const closing = cards.flatMap((card) => (balance && closingLine(card, balance, movements)) ?? []);
  if (closing.length < cards.length) {
    const text = `${CAUSE}, but no running balance that shows where they end. ${ADVICE}`;
    if (isCard) job.report({ field: 'file', text });
    return;
  }
  if (cards.every((card) => card.length === 1)) return;
  if (!job.options.closing_balance) {
    const ofSku = columns.has('sku') ? '' : ', and its product as default[sku]';
    job.report({
      field: 'file',
      text: `${CAUSE}: give closing_balance=true${ofSku}`,
      remedy: CLOSING_BALANCE,
    });
    return;
  }
  keepOnly(closing, cards, section, columns, job);
}

function keepOnly(closing: Line[], cards: Line[][], section: Section, columns: Columns, job: Job): void {
  const earlier = new Set(cards.flat());
  const keys = ['sku', 'warehouse'].flatMap((field) => columns.get(field) ?? []);
  for (const [position, line] of closing.entries()) {
    earlier.delete(line);
    for (const { index } of keys) line.cells[index] = cards[position]?.[0]?.cells[index] ?? '';
  }
  for (const line of earlier) job.skip(line.number, 'is an earlier movement');
  section.body = section.body.filter((line) => !earlier.has(line));
}
