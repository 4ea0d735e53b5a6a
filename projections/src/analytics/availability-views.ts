import { DEFAULT_SETTINGS } from '@gudang/domain/settings/settings';
import { SUBJECTS, shelfFigures } from '../availability/figures.ts';
import type { View } from './view.ts';

function todayOf(tenantId: string): string {
  return `(now() AT TIME ZONE coalesce((
    SELECT new_values ->> 'timezone'
    FROM settings_changes
    WHERE settings_changes.tenant_id = ${tenantId} AND new_values ->> 'timezone' IS NOT NULL
    ORDER BY settings_changes.revision DESC
    LIMIT 1
  ), '${DEFAULT_SETTINGS.timezone}'))::date`;
}

const warehouse: View['columns'] = {
  warehouse_id: 'The warehouse; null for unassigned stock.',
  warehouse: [
    '(SELECT name FROM read_models.master_data WHERE master_data.id = source.warehouse_id)',
    'Its name.',
  ],
};

export const AVAILABILITY_VIEWS: Record<string, View> = {
  availability: {
    comment:
      'One row for each product, or item type and grade, and each warehouse in which it has a figure now.',
    from: `
      SELECT *
      FROM (${SUBJECTS}) AS subject
      JOIN (${shelfFigures({ isWanted: () => 'true', now: 'now()', todayOf })}) AS shelf ON subject_id = subject.id`,
    columns: {
      kind: 'product or item_type.',
      code: "The SKU, or the item type's code.",
      product_id: 'The product, if it is one.',
      item_type_id: 'The item type, if it is one.',
      item_grade_id: 'Its grade, if it has one.',
      grade_code: "The grade's code.",
      ...warehouse,
      on_hand: 'What is there. Add in_transit for the whole stock.',
      reserved: 'Held by active reservations, or allocated to sales.',
      blocked: 'Not reserved, and held, expired or of an archived product.',
      sellable: 'What can be sold or reserved now.',
      in_transit: 'What is on its way there.',
      incoming: 'Still to come on open purchases, in the row without a warehouse.',
    },
  },
  reservations: {
    comment: 'One row for each line of a reservation of products.',
    from: `
      SELECT reservations.*, line.*
      FROM reservations,
        jsonb_to_recordset(lines) AS line(product_id uuid, sku text, warehouse_id uuid, quantity bigint)`,
    columns: {
      reservation_id: ['id', 'The reservation.'],
      reference: 'The reference that was given with it.',
      status: [
        "CASE WHEN status = 'ACTIVE' AND ends_at <= now() THEN 'EXPIRED' ELSE status END",
        'ACTIVE, COMMITTED, RELEASED or EXPIRED.',
      ],
      product_id: 'The product.',
      sku: "The product's SKU.",
      ...warehouse,
      quantity: 'Whole units.',
      expires_at: ['ends_at', 'When it expires, or would have; null for never.'],
      created_at: 'When it was made.',
      updated_at: 'When its last change was recorded.',
    },
  },
};
