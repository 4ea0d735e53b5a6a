// Whose availability an event may change. `changed_after` and the stock-level webhook both go by this.

import type { EventType, Recorded } from '../kernel/event.ts';
import type { Goods } from '../lots/lot.ts';
import type { Posting } from '../lots/posting.ts';
import { ItemGrades, ItemTypes } from '../master-data/kinds.ts';
import { ProductArchive, ProductCreated } from '../products/events.ts';
import { Purchases } from '../purchasing/documents.ts';
import { expectedProductsIn } from '../purchasing/events.ts';
import { ReservationReduced, reservationEvents } from '../reservations/events.ts';
import { SettingsChanged } from '../settings/settings.ts';
import { tradeEvents } from '../trade/events.ts';
import type { Effects } from '../trade/trade-event.ts';
import { shiftsIn } from '../transfers/events.ts';

/** A lot, a purchase, an item type or a grade. Only the event that puts goods in a lot or on a purchase names them. */
export interface Source extends Partial<Goods> {
  id: string;
}

export interface LevelChanges {
  product_ids?: string[];
  sources?: Source[];
  /** Another time zone has another today, so any lot may have expired, or no longer have. */
  is_zone_changed?: boolean;
}

export interface LevelRule {
  kind: EventType;
  changesIn(event: Recorded): LevelChanges;
}

function rule<Data>(kind: EventType<Data>, changesIn: (event: Recorded<Data>) => LevelChanges): LevelRule {
  return { kind, changesIn };
}

function holding(id: string, { item_type_id, item_grade_id }: Partial<Goods>): Source {
  return { id, item_type_id, item_grade_id };
}

function lotsIn({ new_lots, movements, reservations, changes }: Posting): Source[] {
  return [
    ...new_lots.map((lot) => holding(lot.id, lot)),
    ...[...movements, ...reservations].map(({ lot_id }) => ({ id: lot_id })),
    ...changes.map(({ id }) => ({ id })),
  ];
}

function purchasesIn({ opened, changed }: Effects): Source[] {
  const sources: Source[] = [];
  for (const [kind, { id, lines }] of opened) {
    if (kind === Purchases) sources.push(...lines.map((line) => holding(id, line as Partial<Goods>)));
  }
  for (const [kind, { id, new_lines = [] }] of changed) {
    if (kind === Purchases)
      sources.push({ id }, ...new_lines.map((line) => holding(id, line as Partial<Goods>)));
  }
  return sources;
}

/** Every event but a product's movements, which `movementsIn` gives. */
export const levelRules: readonly LevelRule[] = [
  rule(ProductCreated, ({ data }) => ({ product_ids: [data.product_id] })),
  ...Object.values(ProductArchive.events).map((kind) =>
    rule(kind, ({ data }) => ({ product_ids: [ProductArchive.idOf(data)] })),
  ),
  ...reservationEvents.map((kind) =>
    rule(kind, ({ data }) => ({ product_ids: data.lines.map(({ product_id }) => product_id) })),
  ),
  rule(ReservationReduced, ({ data }) => ({ product_ids: data.lines.map(({ product_id }) => product_id) })),
  ...tradeEvents.map((kind) =>
    rule(kind, (event) => {
      const effects = kind.effects(event.data);
      return {
        product_ids: [...shiftsIn(event).map(({ product_id }) => product_id), ...expectedProductsIn(event)],
        sources: [...(effects.posting ? lotsIn(effects.posting) : []), ...purchasesIn(effects)],
      };
    }),
  ),
  ...[ItemTypes, ItemGrades].flatMap(({ events, archive }) => [
    rule(events.updated, ({ data }) => ({ sources: data.new_values.code ? [{ id: data.id }] : [] })),
    ...Object.values(archive.events).map((kind) =>
      rule(kind, ({ data }) => ({ sources: [{ id: archive.idOf(data) }] })),
    ),
  ]),
  rule(SettingsChanged, ({ data }) => ({ is_zone_changed: data.new_values.timezone !== undefined })),
];

const rulesByType = new Map(levelRules.map((one) => [one.kind.type, one]));

/** A stored event must go through `interpret` first. */
export function levelChangesIn(event: Recorded): LevelChanges {
  return rulesByType.get(event.type)?.changesIn(event) ?? {};
}
