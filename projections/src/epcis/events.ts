// Lot movements as EPCIS 2.0 events, in the words of the Core Business Vocabulary.
import { batchOf, digitalLinkOf } from '@gudang/domain/barcodes/gs1';
import type { MovementType } from '@gudang/domain/lots/posting';
import { exceeds, negated, plus } from '@gudang/domain/values/decimal';
import { exact } from '@gudang/domain/values/exact-json';
import type { EpcisMovement } from './movements.ts';
import { MUTUALLY_DEFINED, uomOf } from './units.ts';

/** The tenant whose events these are. */
interface Publisher {
  tenant_id: string;
}

type Group = [first: EpcisMovement, ...others: EpcisMovement[]];

interface Step {
  action: 'ADD' | 'OBSERVE' | 'DELETE';
  bizStep: string;
  disposition?: string;
}

const STEPS: Partial<Record<MovementType, Step>> = {
  RECEIPT: { action: 'ADD', bizStep: 'receiving', disposition: 'active' },
  SALE: { action: 'OBSERVE', bizStep: 'shipping', disposition: 'in_transit' },
  SALES_RETURN: { action: 'OBSERVE', bizStep: 'receiving', disposition: 'returned' },
  PURCHASE_RETURN: { action: 'OBSERVE', bizStep: 'shipping', disposition: 'returned' },
  TRANSFER_IN: { action: 'OBSERVE', bizStep: 'storing' },
};

/** Where goods came from, or went to. */
interface Endpoint {
  type: 'location' | 'owning_party';
  id: string;
}

function isGain({ qty_change }: EpcisMovement): boolean {
  return exceeds(qty_change, '0');
}

function stepOf(movement: EpcisMovement): Step {
  const action = isGain(movement) ? 'ADD' : 'DELETE';
  return STEPS[movement.movement_type] ?? { action, bizStep: 'stock_taking' };
}

function uriOf({ tenant_id }: Publisher, kind: string, key: string): string {
  return `urn:gudang:${tenant_id}:${kind}:${key}`;
}

function warehouseOf(publisher: Publisher, { warehouse_id }: EpcisMovement): Endpoint {
  return { type: 'location', id: uriOf(publisher, 'warehouse', warehouse_id) };
}

function tradingPartnerOf(
  publisher: Publisher,
  { customer_id, supplier_id }: EpcisMovement,
): Endpoint | undefined {
  if (customer_id) return { type: 'owning_party', id: uriOf(publisher, 'customer', customer_id) };
  if (supplier_id) return { type: 'owning_party', id: uriOf(publisher, 'supplier', supplier_id) };
  return undefined;
}

/** In the order of each group's first movement. */
function groupsOf(movements: EpcisMovement[], keyOf: (movement: EpcisMovement) => string | number): Group[] {
  const groups = new Map<string | number, Group>();
  for (const movement of movements) {
    const key = keyOf(movement);
    const group = groups.get(key);
    if (group) group.push(movement);
    else groups.set(key, [movement]);
  }
  return [...groups.values()];
}

/** With a GTIN it is an LGTIN, which has the batch that the lot's GS1-128 label has. */
function classOf(publisher: Publisher, { gtin, lot_id, lot_code }: EpcisMovement): string {
  return gtin ? digitalLinkOf(gtin, batchOf({ id: lot_id, lot_code })) : uriOf(publisher, 'lot', lot_code);
}

/** How much of each lot moved, without its sign. */
function quantityList(publisher: Publisher, movements: EpcisMovement[]): object[] {
  return groupsOf(movements, ({ lot_code }) => lot_code).map((ofLot) => {
    const [first] = ofLot;
    const amounts = ofLot.map((movement) =>
      isGain(movement) ? movement.qty_change : negated(movement.qty_change),
    );
    const total = amounts.reduce((sum, amount) => plus(sum, amount), '0');
    // Without a `uom` a quantity is a count, which must be whole.
    const uom = uomOf(first.unit) ?? (total.includes('.') ? MUTUALLY_DEFINED : undefined);
    return { epcClass: classOf(publisher, first), quantity: exact(total), uom };
  });
}

/** The fields that every event has. */
function commonFields(publisher: Publisher, movement: EpcisMovement, eventKey: string): object {
  const { time, created_at, reversed_at } = movement;
  return {
    eventID: uriOf(publisher, 'event', eventKey),
    ...time,
    recordTime: reversed_at ?? created_at,
    errorDeclaration: reversed_at ? { declarationTime: reversed_at, reason: 'did_not_occur' } : undefined,
    readPoint: { id: warehouseOf(publisher, movement).id },
  };
}

/** An entry whose first movement takes goods out of a lot, so that they go into others. */
function transformationEvent(publisher: Publisher, entry: Group): object {
  const inputs = entry.filter((movement) => !isGain(movement));
  const outputs = entry.filter(isGain);
  const [first] = entry;
  return {
    type: 'TransformationEvent',
    ...commonFields(publisher, first, first.id),
    inputQuantityList: quantityList(publisher, inputs),
    outputQuantityList: quantityList(publisher, outputs),
    bizStep: 'repackaging',
  };
}

function routeFields(source: Endpoint | undefined, destination: Endpoint | undefined): object {
  if (!source || !destination) return {};
  return {
    sourceList: [{ type: source.type, source: source.id }],
    destinationList: [{ type: destination.type, destination: destination.id }],
  };
}

/** Goods that came into one warehouse, or left it. In a transfer, `departure` is how they left the other. */
function objectEvent(publisher: Publisher, movements: Group, departure?: EpcisMovement): object {
  const [first] = movements;
  const here = warehouseOf(publisher, first);
  const there = departure ? warehouseOf(publisher, departure) : tradingPartnerOf(publisher, first);
  const document = uriOf(publisher, 'document', first.reference_id);
  return {
    type: 'ObjectEvent',
    ...commonFields(publisher, first, `${first.id}-seen`),
    ...stepOf(first),
    epcList: [],
    quantityList: quantityList(publisher, movements),
    bizLocation: isGain(first) ? { id: here.id } : undefined,
    bizTransactionList: departure ? undefined : [{ bizTransaction: document }],
    ...(isGain(first) ? routeFields(there, here) : routeFields(here, there)),
  };
}

/** A transfer of part of a lot makes a new lot of that part first. */
function transferEvents(publisher: Publisher, entry: Group): object[] {
  const [departure] = entry;
  const [arrival, ...otherArrivals] = entry.filter(isGain);
  if (!arrival) throw new Error(`The transfer ${departure.id} has no arrival`);
  const arrived = objectEvent(publisher, [arrival, ...otherArrivals], departure);
  const isSplit = arrival.lot_code !== departure.lot_code;
  return isSplit ? [transformationEvent(publisher, entry), arrived] : [arrived];
}

function eventsOfEntry(publisher: Publisher, entry: Group): object[] {
  const [{ movement_type }] = entry;
  if (movement_type === 'TRANSFER_OUT') return transferEvents(publisher, entry);
  if (movement_type.endsWith('_OUT')) return [transformationEvent(publisher, entry)];
  const byPlaceAndDirection = groupsOf(entry, (movement) => `${movement.warehouse_id} ${isGain(movement)}`);
  return byPlaceAndDirection.map((group) => objectEvent(publisher, group));
}

/** The movements must be those of whole journal entries, in their order. */
export function epcisEvents(publisher: Publisher, movements: EpcisMovement[]): object[] {
  const entries = groupsOf(movements, ({ revision }) => revision);
  return entries.flatMap((entry) => eventsOfEntry(publisher, entry));
}
