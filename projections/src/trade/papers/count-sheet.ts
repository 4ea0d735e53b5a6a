import { StockCounts } from '@gudang/domain/counts/documents';
import type { DocumentOf } from '@gudang/domain/trade/document';
import type { Paper } from '@gudang/files/papers/paper';
import type { QueryContext } from '../../queries/context.ts';
import { getDocument } from '../queries.ts';
import { type Line, paperOf, quantity } from './content.ts';
import { goodsOf, inOneLine, labelled, placeOf, recordOf } from './names.ts';

type Count = DocumentOf<typeof StockCounts>;

const WARNINGS: Partial<Record<Count['status'], string>> = {
  DRAFT: 'DRAFT: this count has not been posted',
  CANCELLED: 'CANCELLED: this count did not change the books',
};

/** A blind sheet has none of these: the recorded count would sway a counter as much as the books would. */
const RECORDED = [
  quantity('Books', 'book_qty'),
  quantity('Counted', 'counted_qty'),
  quantity('Difference', 'difference'),
];

async function lineOf(context: QueryContext, line: Count['lines'][number]): Promise<Line> {
  const lot = await recordOf(context, 'lots', line.inventory_lot_id);
  const [goods, place] = await Promise.all([goodsOf(context, lot ?? line), placeOf(context, lot ?? line)]);
  const details = [
    inOneLine(...goods.details, labelled('In', place)),
    inOneLine(lot?.lot_code, labelled('Expires', lot?.expiry_date)),
  ];
  return { ...goods, details, figures: line };
}

export async function countSheet(context: QueryContext, id: string, isBlind: boolean): Promise<Paper> {
  const count = (await getDocument(context, StockCounts, id)) as Count;
  return paperOf(context, {
    document: count,
    title: isBlind ? 'Blind count sheet' : 'Count sheet',
    warning: WARNINGS[count.status],
    party: undefined,
    facts: { 'Count date': count.count_date, 'Posting date': count.posting_date },
    columns: [
      ...(isBlind ? [] : RECORDED),
      { heading: isBlind ? 'Count' : 'Recount', field: '', kind: 'blank' },
    ],
    lines: await Promise.all(count.lines.map((line) => lineOf(context, line))),
    sums: {},
    signers: ['Counted by', 'Checked by', 'Approved by'],
  });
}
