import { recordedMovement } from '@gudang/domain/stock/events';
import type { RecordedMovement } from '@gudang/domain/stock/movement';
import type { Projection } from '../runner/projection.ts';
import { onMovement } from './on-movement.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    stock_movements: RecordedMovement & {
      tenant_id: string;
      revision: number;
      line: number;
      created_by_username: string | null;
    };
  }
}

export const stockProjection: Projection = {
  name: 'stock',
  version: 2,
  journals: 'tenant',
  tables: {
    stock_movements: `
      CREATE TABLE stock_movements (
        id uuid PRIMARY KEY,
        tenant_id uuid NOT NULL,
        product_id uuid NOT NULL,
        revision bigint NOT NULL,
        quantity bigint NOT NULL,
        previous_stock bigint NOT NULL,
        new_stock bigint NOT NULL,
        created_at timestamptz NOT NULL,
        line integer NOT NULL,
        transaction_date date NOT NULL,
        transaction_type text NOT NULL,
        reason text,
        reference text,
        notes text,
        created_by uuid,
        created_by_username text,
        reversal_of uuid
      );
      CREATE INDEX ON stock_movements (reversal_of) WHERE reversal_of IS NOT NULL;
      CREATE INDEX ON stock_movements (tenant_id, revision, line);
      CREATE INDEX ON stock_movements (product_id, revision, line);
      CREATE INDEX ON stock_movements (tenant_id, transaction_date)`,
  },
  handlers: onMovement((movement, event, { rows, tenant_id }, line) =>
    rows.insert('stock_movements', {
      ...recordedMovement(movement, event),
      tenant_id,
      revision: event.revision,
      line,
      created_by_username: event.actor.username,
    }),
  ),
};
