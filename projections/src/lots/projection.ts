import type { Tables } from '@gudang/database/tables';
import { type CorrectionData, ReceiptCostsCorrected } from '@gudang/domain/costing/events';
import { LotCorrected } from '@gudang/domain/lots/events';
import { type Lot, type LotDetails, LotIdentity } from '@gudang/domain/lots/lot';
import { emptyLot, LotMovement, type MovementType, movementsOf } from '@gudang/domain/lots/posting';
import { tradeEvents } from '@gudang/domain/trade/events';
import { unpacked } from '@gudang/domain/trade/packing';
import { isZero } from '@gudang/domain/values/decimal';
import { caseFolded } from '../queries/folding.ts';
import { columnsOf, generated, nullable, primaryKey, required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';
import { lateCostTables, writeLateCosts } from './late-costs.ts';
import { IS_WHOLE_TRANSFER } from './ledger.ts';

type Placed = { tenant_id: string; revision: number; line: number };

interface LotEdge {
  parent_lot_id: string;
  child_lot_id: string;
  /** The movement with which the child opened. */
  movement_type: MovementType;
  qty: string;
  value: string;
  date: string;
}

interface LotMovementRow extends LotMovement {
  transaction_date: string;
  reference_type: string;
  reference_id: string;
  reference_number: string | null;
  notes: string | null;
  created_at: string;
  created_by: string | null;
}

/** Both details of a lot, as they were until a correction. */
interface LotCorrection {
  tenant_id: string;
  lot_id: string;
  revision: number;
  recorded_at: string;
  old_values: LotDetails;
}

declare module '@gudang/database/tables' {
  interface Tables {
    lots: Lot & Placed;
    lot_movements: LotMovementRow & Placed;
    lot_edges: LotEdge & { tenant_id: string; revision: number };
    lot_corrections: LotCorrection;
    lot_reservations: { id: string; tenant_id: string; lot_id: string; sale_id: string; qty: string };
  }
}

type Correction = Parameters<typeof LotCorrected.of>[0];

const PLACED = { tenant_id: required('uuid'), revision: required('bigint'), line: required('integer') };

export const lotsProjection: Projection = {
  name: 'lots',
  version: 6,
  journals: 'tenant',
  tables: {
    lots: defineTable<Tables['lots']>({
      columns: {
        ...columnsOf(LotIdentity.properties),
        ...PLACED,
        qty_on_hand: required('numeric'),
        value: required('numeric', 'value >= 0'),
        reserved_qty: required('numeric', 'reserved_qty BETWEEN 0 AND qty_on_hand'),
        is_held: required('boolean'),
        created_at: required('timestamptz'),
        updated_at: required('timestamptz'),
        // An index on the quantity itself would be written by every movement.
        is_open: generated('boolean', 'qty_on_hand > 0'),
      },
      fillfactor: 85,
      unique_indexes: ['(tenant_id, lower(lot_code COLLATE "C"))'],
      indexes: [
        '(tenant_id, revision, line)',
        '(supplier_id)',
        '(item_type_id) WHERE is_open',
        '(tenant_id, expiry_date) WHERE is_open AND expiry_date IS NOT NULL',
        `(tenant_id, ${caseFolded('supplier_lot_no')}) WHERE supplier_lot_no IS NOT NULL`,
      ],
    }),
    lot_movements: defineTable<Tables['lot_movements']>({
      columns: {
        ...columnsOf(LotMovement.properties),
        ...PLACED,
        transaction_date: required('date'),
        reference_type: required('text'),
        reference_id: required('uuid'),
        reference_number: nullable('text'),
        notes: nullable('text'),
        created_at: required('timestamptz'),
        created_by: nullable('uuid'),
      },
      indexes: [
        '(lot_id, revision, line)',
        '(tenant_id, transaction_date)',
        '(tenant_id, revision)',
        '(reversal_of) WHERE reversal_of IS NOT NULL',
        '(reference_id)',
        `(tenant_id, lot_id, revision) WHERE ${IS_WHOLE_TRANSFER}`,
      ],
    }),
    lot_edges: defineTable<Tables['lot_edges']>({
      columns: {
        parent_lot_id: required('uuid'),
        child_lot_id: required('uuid'),
        tenant_id: required('uuid'),
        revision: required('bigint'),
        movement_type: required('text'),
        qty: required('numeric'),
        value: required('numeric'),
        date: required('date'),
      },
      key: 'PRIMARY KEY (parent_lot_id, child_lot_id)',
      indexes: ['(child_lot_id)'],
    }),
    lot_corrections: defineTable<Tables['lot_corrections']>({
      columns: {
        tenant_id: required('uuid'),
        lot_id: required('uuid'),
        revision: required('bigint'),
        recorded_at: required('timestamptz'),
        old_values: required('jsonb'),
      },
      key: 'PRIMARY KEY (lot_id, revision)',
    }),
    ...lateCostTables,
    lot_reservations: defineTable<Tables['lot_reservations']>({
      columns: {
        id: primaryKey('text'),
        tenant_id: required('uuid'),
        lot_id: required('uuid'),
        sale_id: required('uuid'),
        qty: required('numeric'),
      },
      indexes: ['(lot_id)'],
    }),
  },
  handlers: tradeEvents.map((kind) =>
    on(kind, ({ data, revision, recorded_at: updated_at, actor }, target) => {
      const { rows, tenant_id } = target;
      const { posting, subject, notes } = kind.effects(data);
      if (!posting) return;
      const { date } = posting;
      for (const [line, lot] of posting.new_lots.entries()) {
        rows.insert('lots', { ...emptyLot(lot, updated_at), tenant_id, revision, line });
        for (const { lot_id, qty, value } of lot.parents ?? []) {
          const { id: child_lot_id, movement_type } = lot;
          rows.insert('lot_edges', {
            parent_lot_id: lot_id,
            child_lot_id,
            movement_type,
            qty,
            value,
            date,
            tenant_id,
            revision,
          });
        }
      }
      const reference = {
        reference_type: subject.type,
        reference_id: subject.id,
        reference_number: subject.number,
      };
      const stamp = {
        tenant_id,
        revision,
        transaction_date: date,
        notes,
        created_at: updated_at,
        created_by: actor.user_id,
      };
      for (const [line, movement] of movementsOf(posting).entries()) {
        rows.insert('lot_movements', { ...movement, ...reference, ...stamp, line });
        rows.update('lots', movement.lot_id, {
          qty_on_hand: movement.qty_after,
          value: movement.value_after,
          updated_at,
        });
      }
      for (const { lot_id, sale_id, qty, reserved_qty } of posting.reservations) {
        const id = `${lot_id}:${sale_id}`;
        rows.update('lots', lot_id, { reserved_qty, updated_at });
        rows.remove('lot_reservations', id);
        if (!isZero(qty)) rows.insert('lot_reservations', { id, tenant_id, lot_id, sale_id, qty });
      }
      for (const change of posting.changes) rows.update('lots', change.id, { ...change, updated_at });
      if (kind === ReceiptCostsCorrected) writeLateCosts(unpacked(data as CorrectionData), revision, target);
      if (kind !== LotCorrected) return;
      for (const { lot_id, ...old_values } of (data as Correction).old_values) {
        rows.insert('lot_corrections', { tenant_id, lot_id, revision, recorded_at: updated_at, old_values });
      }
    }),
  ),
};
