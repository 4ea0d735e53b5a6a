// Where products are. Unassigned stock has no row: it is a product's `current_stock`, less what is in its
// warehouses and in transit. So a tenant without warehouses writes nothing here.
import type { Tables } from '@gudang/database/tables';
import { changeOf } from '@gudang/domain/stock/movement';
import {
  StockTransferCancelled,
  StockTransferReceived,
  StockTransferred,
  transferEvents,
} from '@gudang/domain/transfers/events';
import { Shift } from '@gudang/domain/transfers/shift';
import { columnsOf, primaryKey, required } from '../runner/columns.ts';
import { on, type ProjectedEvent, type Projection, type Target } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';
import { onMovement } from './on-movement.ts';
import { IN_TRANSIT, PLACE_CHANGES_TABLE, PLACE_MONTHS, PLACE_MONTHS_TABLE } from './place-changes.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    warehouse_stock: {
      id: string;
      tenant_id: string;
      product_id: string;
      warehouse_id: string;
      stock: number;
    };
    /** By the id of a transfer's line, until it arrives. `warehouse_id` is where it is bound. */
    goods_in_transit: {
      id: string;
      tenant_id: string;
      product_id: string;
      warehouse_id: string;
      quantity: number;
    };
    stock_shifts: Shift & {
      tenant_id: string;
      transfer_id: string;
      transfer_number: string;
      revision: number;
      line: number;
      created_at: string;
    };
  }
}

type Outcome = Pick<Shift, 'product_id' | 'transaction_date'> &
  Partial<Pick<Shift, 'warehouse_id' | 'warehouse_stock'>>;

function noteChange(
  { product_id, transaction_date }: Outcome,
  place: string,
  change: number,
  { revision }: ProjectedEvent,
  { rows, tenant_id }: Target,
): void {
  rows.insert('place_changes', { tenant_id, product_id, revision, change, transaction_date, place });
}

function changeStock(outcome: Outcome, change: number, event: ProjectedEvent, target: Target): void {
  const { product_id, warehouse_id, warehouse_stock: stock = 0 } = outcome;
  if (!warehouse_id) return;
  noteChange(outcome, warehouse_id, change, event, target);
  const { rows, tenant_id } = target;
  const id = `${product_id}:${warehouse_id}`;
  rows.remove('warehouse_stock', id);
  rows.insert('warehouse_stock', { id, tenant_id, product_id, warehouse_id, stock });
}

export const shelvesProjection: Projection = {
  name: 'shelves',
  version: 1,
  journals: 'tenant',
  tables: {
    warehouse_stock: defineTable<Tables['warehouse_stock']>({
      columns: {
        id: primaryKey('text'),
        tenant_id: required('uuid'),
        product_id: required('uuid'),
        warehouse_id: required('uuid'),
        stock: required('bigint', 'stock >= 0'),
      },
      indexes: ['(product_id)', '(tenant_id, warehouse_id)'],
    }),
    goods_in_transit: defineTable<Tables['goods_in_transit']>({
      columns: {
        id: primaryKey('uuid'),
        tenant_id: required('uuid'),
        product_id: required('uuid'),
        warehouse_id: required('uuid'),
        quantity: required('bigint'),
      },
      indexes: ['(product_id)', '(tenant_id)'],
    }),
    stock_shifts: defineTable<Tables['stock_shifts']>({
      columns: {
        ...columnsOf(Shift.properties),
        tenant_id: required('uuid'),
        transfer_id: required('uuid'),
        transfer_number: required('text'),
        revision: required('bigint'),
        line: required('integer'),
        created_at: required('timestamptz'),
      },
      key: 'PRIMARY KEY (tenant_id, revision, line)',
      indexes: ['(product_id, revision)', '(tenant_id, transaction_date)'],
    }),
    place_changes: PLACE_CHANGES_TABLE,
    place_months: PLACE_MONTHS_TABLE,
  },
  totals: { place_changes: [PLACE_MONTHS] },
  handlers: [
    ...onMovement((movement, event, target) => changeStock(movement, changeOf(movement), event, target)),
    on(StockTransferred, ({ data }, { rows, tenant_id }) => {
      const { status, to_warehouse_id: warehouse_id, lines } = data.stock_transfer;
      if (status !== 'IN_TRANSIT') return;
      for (const { id, product_id, quantity } of lines) {
        rows.insert('goods_in_transit', { id, tenant_id, product_id, warehouse_id, quantity });
      }
    }),
    ...[StockTransferReceived, StockTransferCancelled].map((kind) =>
      on(kind, ({ data }, { rows }) => {
        for (const { line_id } of data.shifts) rows.remove('goods_in_transit', line_id);
      }),
    ),
    ...transferEvents.map((kind) =>
      on<{ stock_transfer: { id: string; number: string }; shifts: Shift[] }>(kind, (event, target) => {
        const { data, revision, recorded_at } = event;
        const { rows, tenant_id } = target;
        for (const [line, shift] of data.shifts.entries()) {
          rows.insert('stock_shifts', {
            tenant_id,
            transfer_id: data.stock_transfer.id,
            transfer_number: data.stock_transfer.number,
            revision,
            line,
            created_at: recorded_at,
            ...shift,
          });
          changeStock(shift, shift.change, event, target);
          noteChange(shift, IN_TRANSIT, -shift.change, event, target);
        }
      }),
    ),
  ],
};
