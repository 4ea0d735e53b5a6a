// Lot movements as EPCIS 2.0 events, in the words of the Core Business Vocabulary.
import type { MovementType } from '@gudang/domain/lots/posting';
import { exceeds, negated, plus } from '@gudang/domain/values/decimal';
import { exact } from '@gudang/domain/values/exact-json';

/** A movement, with what EPCIS says about its lot and its document. */
export interface Line {
  id: string;
  revision: number;
  movement_type: MovementType;
  qty_change: string;
  lot_code: string;
  unit: string;
  warehouse_id: string;
  reference_id: string;
  supplier_id: string | null;
  customer_id: string | null;
  transaction_date: string;
  created_at: string;
  /** Set when the movement is here because a later entry reversed it. */
  reversed_at: string | null;
}

export interface Naming {
  /** The URI of one of the tenant's records. */
  uri(kind: string, key: string): string;
  timeOf(line: Line): { eventTime: string; eventTimeZoneOffset: string };
}

/** UN/CEFACT codes. Any other unit is given as a plain count. */
const UNITS: Record<string, string> = {
  ...{ kg: 'KGM', kgm: 'KGM', g: 'GRM', gr: 'GRM', gram: 'GRM', grm: 'GRM', mg: 'MGM', t: 'TNE', ton: 'TNE' },
  ...{ lb: 'LBR', oz: 'ONZ', l: 'LTR', ml: 'MLT', m: 'MTR', cm: 'CMT' },
};

const OBSERVATIONS: Partial<Record<MovementType, [action: string, bizStep: string, disposition?: string]>> = {
  RECEIPT: ['ADD', 'receiving', 'active'],
  SALE: ['OBSERVE', 'shipping', 'in_transit'],
  SALES_RETURN: ['OBSERVE', 'receiving', 'returned'],
  PURCHASE_RETURN: ['OBSERVE', 'shipping', 'returned'],
  TRANSFER_IN: ['OBSERVE', 'storing'],
};

const isGain = ({ qty_change }: Line): boolean => exceeds(qty_change, '0');

function quantities(lines: Line[], { uri }: Naming): object[] {
  const totals = new Map<string, { qty: string; unit: string }>();
  for (const line of lines) {
    const qty = isGain(line) ? line.qty_change : negated(line.qty_change);
    totals.set(line.lot_code, { qty: plus(totals.get(line.lot_code)?.qty ?? '0', qty), unit: line.unit });
  }
  return [...totals].map(([code, { qty, unit }]) => ({
    epcClass: uri('lot', code),
    quantity: exact(qty),
    uom: Object.hasOwn(UNITS, unit.toLowerCase()) ? UNITS[unit.toLowerCase()] : undefined,
  }));
}

function common(line: Line, naming: Naming, suffix: string): object {
  return {
    eventID: naming.uri('event', line.id + suffix),
    ...naming.timeOf(line),
    recordTime: line.reversed_at ?? line.created_at,
    errorDeclaration: line.reversed_at
      ? { declarationTime: line.reversed_at, reason: 'did_not_occur' }
      : undefined,
    readPoint: { id: naming.uri('warehouse', line.warehouse_id) },
  };
}

function transformation(inputs: Line[], outputs: Line[], naming: Naming): object {
  return {
    type: 'TransformationEvent',
    ...common(inputs[0] as Line, naming, ''),
    inputQuantityList: quantities(inputs, naming),
    outputQuantityList: quantities(outputs, naming),
    bizStep: 'repackaging',
  };
}

function observation(lines: Line[], naming: Naming, from?: Line): object {
  const first = lines[0] as Line;
  const { uri } = naming;
  const [action, bizStep, disposition] = OBSERVATIONS[first.movement_type] ?? [
    isGain(first) ? 'ADD' : 'DELETE',
    'stock_taking',
  ];
  const here = { type: 'location', id: uri('warehouse', first.warehouse_id) };
  const party = first.customer_id
    ? uri('customer', first.customer_id)
    : first.supplier_id && uri('supplier', first.supplier_id);
  const other = from
    ? { type: 'location', id: uri('warehouse', from.warehouse_id) }
    : party && { type: 'owning_party', id: party };
  const [source, destination] = isGain(first) ? [other, here] : [here, other];
  return {
    type: 'ObjectEvent',
    ...common(first, naming, '-seen'),
    ...{ action, bizStep, disposition, epcList: [], quantityList: quantities(lines, naming) },
    bizLocation: isGain(first) ? { id: here.id } : undefined,
    bizTransactionList: from ? undefined : [{ bizTransaction: uri('document', first.reference_id) }],
    ...(source &&
      destination && {
        sourceList: [{ type: source.type, source: source.id }],
        destinationList: [{ type: destination.type, destination: destination.id }],
      }),
  };
}

/** The events for the movements of one journal entry. */
export function epcisEvents(lines: Line[], naming: Naming): object[] {
  const [first, gains] = [lines[0] as Line, lines.filter(isGain)];
  const losses = lines.filter((line) => !isGain(line));
  if (first.movement_type === 'TRANSFER_OUT') {
    const isSplit = gains[0]?.lot_code !== first.lot_code;
    return [...(isSplit ? [transformation(losses, gains, naming)] : []), observation(gains, naming, first)];
  }
  if (first.movement_type.endsWith('_OUT')) return [transformation(losses, gains, naming)];
  const groups = new Map<string, Line[]>();
  for (const line of lines) {
    const key = `${line.warehouse_id} ${isGain(line)}`;
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(line);
  }
  return [...groups.values()].map((group) => observation(group, naming));
}
