// From a stored event to its sentence.
import { counted } from '../ui/format.ts';
import { administrationTellers } from './administration.ts';
import { loanTellers } from './loans.ts';
import { lotTellers } from './lots.ts';
import { purchaseTellers, saleTellers } from './orders.ts';
import { refusalTellers } from './refusals.ts';
import { registersOf } from './registers.ts';
import { catalogueTellers, reservationTellers, stockTellers } from './stock.ts';
import type { StoredEvent, Telling } from './telling.ts';
import type { Scene, Tellers } from './words.ts';

const MAX_CHANGES = 8;

const TELLERS_BY_TOPIC: Record<string, Tellers> = {
  Refusals: refusalTellers,
  Products: catalogueTellers,
  Stock: stockTellers,
  Reservations: reservationTellers,
  Lots: lotTellers,
  Purchases: purchaseTellers,
  Sales: saleTellers,
  'Assets and loans': { ...loanTellers, ...registersOf('Asset', 'AssetCategory') },
  'Master data': registersOf(
    'Supplier',
    'Customer',
    'Unit',
    'ItemType',
    'ItemGrade',
    'Warehouse',
    'WarehouseLocation',
    'AdjustmentReason',
  ),
  Administration: administrationTellers,
};

const TELLERS = new Map(
  Object.values(TELLERS_BY_TOPIC).flatMap(Object.entries) as [
    string,
    (data: unknown, scene: Scene) => Telling,
  ][],
);

/** The event types of a tenant's journal, under the headings by which the journal is filtered. */
export const TOPICS: Record<string, string[]> = {
  ...Object.fromEntries(
    Object.entries(TELLERS_BY_TOPIC).map(([topic, tellers]) => [topic, Object.keys(tellers)]),
  ),
  Reversals: [...TELLERS.keys()].filter((type) => type.endsWith('Reversed')),
};

function isPacked({ data }: StoredEvent): boolean {
  return typeof data === 'object' && data !== null && 'packed' in data;
}

/** An event that touches many records is told as it concerns `scene.aboutId`. */
export function tell(event: StoredEvent, scene: Scene = {}): Telling {
  if (isPacked(event))
    return { deed: [`recorded ${event.type}, which is so long that it is stored compressed`] };
  let telling: Telling | undefined;
  try {
    telling = TELLERS.get(event.type)?.(event.data, scene);
  } catch {
    // A journal that has been tampered with may hold anything, and an auditor must still be able to read on.
  }
  if (!telling) return { deed: [`recorded ${event.type}`] };
  const { changes = [] } = telling;
  if (changes.length <= MAX_CHANGES) return telling;
  const rest = { label: [`and ${counted(changes.length - MAX_CHANGES + 1, 'more change')}`] };
  return { ...telling, changes: [...changes.slice(0, MAX_CHANGES - 1), rest] };
}
