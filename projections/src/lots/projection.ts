import { type Lot, LotIdentity } from '@gudang/domain/lots/lot';
import { emptyLot, LotMovement, type MovementType, movementsOf } from '@gudang/domain/lots/posting';
import { tradeEvents } from '@gudang/domain/trade/events';
import { isZero } from '@gudang/domain/values/decimal';
import { columnsOf } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';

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

declare module '@gudang/database/tables' {
  interface Tables {
    lots: Lot & Placed;
    lot_movements: LotMovementRow & Placed;
    lot_edges: LotEdge & { tenant_id: string; revision: number };
    lot_reservations: { id: string; tenant_id: string; lot_id: string; sale_id: string; qty: string };
  }
}

const PLACED = 'tenant_id uuid NOT NULL, revision bigint NOT NULL, line integer NOT NULL';

export const lotsProjection: Projection = {
  name: 'lots',
  version: 2,
  journals: 'tenant',
  tables: {
    lots: `
      CREATE TABLE lots (
        ${columnsOf(LotIdentity.properties)},
        ${PLACED},
        qty_on_hand numeric NOT NULL,
        value numeric NOT NULL CHECK (value >= 0),
        reserved_qty numeric NOT NULL CHECK (reserved_qty BETWEEN 0 AND qty_on_hand),
        is_held boolean NOT NULL,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL
      ) WITH (fillfactor = 85);
      CREATE UNIQUE INDEX ON lots (tenant_id, lower(lot_code COLLATE "C"));
      CREATE INDEX ON lots (tenant_id, revision, line);
      CREATE INDEX ON lots (supplier_id);
      CREATE INDEX ON lots (tenant_id, lower(supplier_lot_no)) WHERE supplier_lot_no IS NOT NULL`,
    lot_movements: `
      CREATE TABLE lot_movements (
        ${columnsOf(LotMovement.properties)},
        ${PLACED},
        transaction_date date NOT NULL,
        reference_type text NOT NULL,
        reference_id uuid NOT NULL,
        reference_number text,
        notes text,
        created_at timestamptz NOT NULL,
        created_by uuid
      );
      CREATE INDEX ON lot_movements (lot_id, revision, line);
      CREATE INDEX ON lot_movements (tenant_id, transaction_date);
      CREATE INDEX ON lot_movements (tenant_id, revision);
      CREATE INDEX ON lot_movements (reversal_of) WHERE reversal_of IS NOT NULL;
      CREATE INDEX ON lot_movements (reference_id)`,
    lot_edges: `
      CREATE TABLE lot_edges (
        parent_lot_id uuid NOT NULL,
        child_lot_id uuid NOT NULL,
        tenant_id uuid NOT NULL,
        revision bigint NOT NULL,
        movement_type text NOT NULL,
        qty numeric NOT NULL,
        value numeric NOT NULL,
        date date NOT NULL,
        PRIMARY KEY (parent_lot_id, child_lot_id)
      );
      CREATE INDEX ON lot_edges (child_lot_id)`,
    lot_reservations: `
      CREATE TABLE lot_reservations (
        id text PRIMARY KEY,
        tenant_id uuid NOT NULL,
        lot_id uuid NOT NULL,
        sale_id uuid NOT NULL,
        qty numeric NOT NULL
      );
      CREATE INDEX ON lot_reservations (lot_id)`,
  },
  handlers: tradeEvents.map((kind) =>
    on(kind, ({ data, revision, recorded_at: updated_at, actor }, { rows, tenant_id }) => {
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
    }),
  ),
};
