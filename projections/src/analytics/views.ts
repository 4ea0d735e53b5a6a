// The analysts' views. A released column keeps its name, type and place: new ones go at the end.

import { ANALYST, entriesShownTo } from '../audit/shown.ts';
import { ACCOUNT_VIEWS } from '../costing/views.ts';
import { isReversed, LOT_STATUS } from '../lots/figures.ts';
import { ledgerOf } from '../lots/ledger.ts';
import { PRODUCT_STATUS } from '../products/projection.ts';
import { PURCHASED_LINES } from '../purchasing/figures.ts';
import { SOLD_LINES } from '../sales/figures.ts';
import { COST_CHANGE } from '../stock/projection.ts';
import { unassignedStock } from '../stock/shelf-figures.ts';
import { AVAILABILITY_VIEWS } from './availability-views.ts';
import type { Column, View } from './view.ts';

const named = (id: string, comment: string, field = 'name'): Column => [
  `(SELECT ${field} FROM read_models.master_data WHERE master_data.id = source.${id})`,
  comment,
];

const UNIT_OF_ITEM_TYPE = `(SELECT unit.code
      FROM read_models.master_data AS type
      JOIN read_models.master_data AS unit ON unit.id = type.unit_id
      WHERE type.id = source.item_type_id)`;

const goods: Record<string, Column> = {
  item_type: named('item_type_id', 'The name of the item type.'),
  grade: named('item_grade_id', 'The name of the grade; null while it is provisional.'),
  unit: [UNIT_OF_ITEM_TYPE, 'The code of the unit that the quantities are in.'],
};

const goodsOnLine: Record<string, Column> = {
  ...goods,
  item_type: named('item_type_id', "The name of the item type; null on a product's line."),
  unit: [
    `coalesce(${UNIT_OF_ITEM_TYPE}, (SELECT unit FROM read_models.products WHERE id = source.product_id))`,
    "The unit that the quantities are in: the code of the item type's, or the product's own.",
  ],
};

const productOnLine = { product_id: "The product; null on an item type's line.", sku: "The product's SKU." };

const product = { product_id: 'The product.', sku: "The product's SKU." };
const revision = "The revision of its event in the tenant's journal. With line, the order of recording.";
const line = 'Its place within that event, from 0.';
const transaction_date = "The business day, in the tenant's time zone.";
const recorded_at: Column = ['created_at', 'When it was recorded.'];
const reversal_of = 'The movement that this one undoes, if any.';

/** A warehouse's id, code and name, in columns whose names begin alike. */
function warehouseColumns(prefix: string, comment: string): Record<string, Column> {
  return {
    [`${prefix}_id`]: comment,
    [`${prefix}_code`]: named(`${prefix}_id`, 'Its code.', 'code'),
    [prefix]: named(`${prefix}_id`, 'Its name.'),
  };
}

export const VIEWS: Record<string, View> = {
  products: {
    comment: 'One row for each product, archived ones too.',
    from: 'SELECT id AS product_id, * FROM products',
    columns: {
      ...product,
      name: 'Its name.',
      category: 'Its category.',
      description: 'Its description.',
      unit: 'The unit that it is counted in.',
      price: "Its present price for one unit, in the tenant's currency.",
      min_stock: 'At or below this, it is low on stock.',
      is_archived: 'Whether it is archived.',
      created_at: 'When it was created.',
      updated_at: 'When its details last changed.',
      barcodes: 'Its barcodes, as a JSON list.',
      packs: 'Its packs, as a JSON list of name, quantity and barcode.',
      external_id: 'Its id in another system.',
      average_cost: 'The moving average cost of one unit; null until the first cost is given.',
    },
  },
  current_stock: {
    comment: 'The stock of each product now. An archived product is here while it has stock.',
    from: 'SELECT id AS product_id, * FROM products WHERE NOT is_archived OR current_stock > 0',
    columns: {
      ...product,
      name: "The product's name.",
      category: "The product's category.",
      unit: 'The unit of the quantity.',
      quantity: ['current_stock', 'Whole units in stock.'],
      min_stock: 'At or below this, it is low on stock.',
      status: [PRODUCT_STATUS, 'available, low-stock or out-of-stock.'],
      value: ['current_stock * price', 'The quantity at the present price.'],
      average_cost: 'The moving average cost of one unit; null until the first cost is given.',
      stock_cost: 'What the quantity cost; null until the first cost is given.',
    },
  },
  movements: {
    comment: "One row for each change in a product's stock.",
    from: `
      SELECT movement.*, sku
      FROM stock_movements AS movement
      JOIN products ON products.id = product_id`,
    columns: {
      movement_id: ['id', 'The movement.'],
      ...product,
      transaction_date,
      movement_type: ['transaction_type', 'in, out or adjustment.'],
      quantity_change: ['new_stock - previous_stock', 'Positive into stock, negative out of it.'],
      stock_after: ['new_stock', 'The stock just after it was recorded.'],
      reason: 'Why an adjustment was made.',
      reference: 'The reference that was given with it.',
      notes: 'Its notes.',
      reversal_of,
      recorded_by: ['created_by_username', 'The username, or the name of the API key.'],
      recorded_at,
      revision,
      line,
      ...warehouseColumns('warehouse', 'The warehouse; null for unassigned stock.'),
      warehouse_stock_after: ['warehouse_stock', 'What that warehouse held just after it was recorded.'],
      reservation_id: 'The reservation whose commit made it, if any.',
      cost_change: [COST_CHANGE, 'The cost that moved; null if unknown.'],
      revaluation: 'What the cost of the stock changed by besides, as at a first cost.',
      stock_cost_after: ['stock_cost', 'What all the stock had cost just after it was recorded.'],
      average_cost_after: ['average_cost', 'The average cost just after it was recorded.'],
    },
  },
  stock_by_warehouse: {
    comment: 'One row for each product and place that holds some of it now. They add up to current_stock.',
    from: `
      SELECT tenant_id, id AS product_id, sku, name, category, unit, price, place.*
      FROM products, LATERAL (
        SELECT 'warehouse' AS place_type, warehouse_id, stock AS quantity
        FROM warehouse_stock
        WHERE product_id = products.id
        UNION ALL
        SELECT 'in_transit', NULL, sum(quantity)::bigint
        FROM goods_in_transit
        WHERE product_id = products.id
        UNION ALL
        SELECT 'unassigned', NULL, ${unassignedStock('products.id')}
      ) AS place
      WHERE quantity <> 0`,
    columns: {
      ...product,
      name: "The product's name.",
      category: "The product's category.",
      place_type: 'warehouse, unassigned or in_transit.',
      ...warehouseColumns('warehouse', 'The warehouse; null for the other two types of place.'),
      unit: 'The unit of the quantity.',
      quantity: 'Whole units there, reserved ones too.',
      value: ['quantity * price', 'The quantity at the present price.'],
    },
  },
  stock_transfers: {
    comment: 'One row for each line of a transfer of products, cancelled ones too.',
    from: `
      SELECT transfer.*, line.id AS line_id, product_id, sku, quantity
      FROM stock_transfer_documents AS transfer
      JOIN stock_transfer_lines AS line ON line.document_id = transfer.id`,
    columns: {
      transfer_id: ['id', 'The transfer.'],
      line_id: 'The line.',
      number: "The transfer's number.",
      status: 'IN_TRANSIT, RECEIVED or CANCELLED.',
      ...product,
      quantity: 'Whole units.',
      ...warehouseColumns('from_warehouse', 'The warehouse that the goods left; null for unassigned stock.'),
      ...warehouseColumns('to_warehouse', 'The warehouse that they were sent to.'),
      transaction_date: 'The business day on which they left.',
      arrival_date: 'That on which they arrived or, if it was cancelled, were back.',
      reference: 'The reference that was given with it.',
      notes: 'Its notes.',
      recorded_at,
    },
  },
  daily_balances: {
    comment: 'One row for each product and business day on which it moved. On other days the balance stands.',
    from: `
      SELECT movement.tenant_id, product_id, sku, transaction_date,
        coalesce(sum(quantity) FILTER (WHERE transaction_type = 'in'), 0) AS quantity_in,
        coalesce(sum(quantity) FILTER (WHERE transaction_type = 'out'), 0) AS quantity_out,
        coalesce(sum(quantity) FILTER (WHERE transaction_type = 'adjustment'), 0) AS adjustment,
        sum(sum(new_stock - previous_stock))
          OVER (PARTITION BY movement.tenant_id, product_id, sku ORDER BY transaction_date) AS closing_stock
      FROM stock_movements AS movement
      JOIN products ON products.id = product_id
      GROUP BY 1, 2, 3, 4`,
    columns: {
      ...product,
      balance_date: ['transaction_date', transaction_date],
      opening_stock: [
        'closing_stock - quantity_in + quantity_out - adjustment',
        'The stock when the day began.',
      ],
      quantity_in: 'What came in that day.',
      quantity_out: 'What went out that day.',
      adjustment: "The net of that day's adjustments.",
      closing_stock: 'The stock when the day ended.',
    },
  },
  lots: {
    comment: 'One row for each lot, closed ones too.',
    from: 'SELECT * FROM lots',
    columns: {
      lot_id: ['id', 'The lot.'],
      lot_code: 'Its code.',
      status: [LOT_STATUS, 'ACTIVE, HOLD or CLOSED.'],
      ...goods,
      warehouse: named('warehouse_id', 'The name of the warehouse that it is in.'),
      location: named('warehouse_location_id', 'The name of its location there.'),
      supplier_id: 'Its supplier; null if it was merged from several.',
      supplier: named('supplier_id', "The supplier's name."),
      supplier_lot_no: "The supplier's own number for it.",
      received_date: 'When its oldest part was first received.',
      expiry_date: 'The last day on which it is good.',
      qty_on_hand: 'What is there.',
      reserved_qty: 'The part of that which sales have reserved.',
      available_qty: ['qty_on_hand - reserved_qty', 'The part that is not reserved.'],
      unit_cost: 'The cost of one unit.',
      value: 'The cost of what is there.',
      created_at: 'When it was opened.',
    },
  },
  lot_movements: {
    comment: "One row for each change in a lot's quantity or value.",
    from: `
      SELECT movement.*, lot_code, item_type_id, item_grade_id
      FROM (${ledgerOf('lot_movements')}) AS movement
      JOIN lots ON lots.id = lot_id`,
    columns: {
      movement_id: ['id', 'The movement.'],
      lot_id: 'The lot.',
      lot_code: "The lot's code.",
      ...goods,
      warehouse: named('warehouse_id', 'The name of the warehouse where the lot was.'),
      transaction_date,
      movement_type:
        'Such as RECEIPT, SORT_OUT, SHRINKAGE or SALE. A reversal keeps the type and turns the sign.',
      qty_change: 'Positive into the lot, negative out of it.',
      value_change: 'The cost that moved with it.',
      reference_type: 'The kind of document that caused it, or lot.',
      reference_number: "That document's number.",
      reversal_of,
      recorded_at,
      revision,
      line,
    },
  },
  genealogy: {
    comment: 'One row for each lot and each lot that it came from.',
    from: `
      SELECT edge.*, parent.lot_code AS parent_lot_code, child.lot_code AS child_lot_code
      FROM lot_edges AS edge
      JOIN lots AS parent ON parent.id = parent_lot_id
      JOIN lots AS child ON child.id = child_lot_id`,
    columns: {
      parent_lot_id: 'The lot that the goods left.',
      parent_lot_code: 'Its code.',
      child_lot_id: 'The lot that they became.',
      child_lot_code: 'Its code.',
      movement_type: 'How: SORT_IN, TRANSFER_IN, REGRADE_IN, MERGE_IN or SALES_RETURN.',
      qty: 'The quantity that passed.',
      value: 'The cost that passed.',
      transaction_date: ['date', transaction_date],
      is_reversed: [isReversed('child_lot_id'), 'Whether the step was undone later.'],
    },
  },
  purchases: {
    comment: 'One row for each line of a purchase, drafts and cancelled ones too.',
    from: PURCHASED_LINES,
    columns: {
      purchase_id: 'The purchase.',
      line_id: 'The line.',
      number: "The purchase's number.",
      purchase_date: transaction_date,
      status: 'DRAFT, SUBMITTED, PARTIALLY_RECEIVED, RECEIVED or CANCELLED.',
      supplier_id: 'The supplier.',
      supplier: "The supplier's present name.",
      ...goodsOnLine,
      qty_ordered: 'What was ordered.',
      qty_accepted: 'What came and was accepted.',
      qty_rejected: 'What came and was rejected.',
      unit_price: 'The price of one unit.',
      amount: 'The value of what was ordered or, once cancelled, of what was accepted.',
      external_id: [
        '(SELECT external_id FROM read_models.purchase_documents WHERE id = source.purchase_id)',
        'What another system calls the purchase.',
      ],
      supplier_external_id: named('supplier_id', 'What another system calls the supplier.', 'external_id'),
      ...productOnLine,
      qty_received: 'What came, accepted or not.',
      received_value: 'What the accepted goods cost, with corrections and charges.',
      qty_returned: 'What went back to the supplier.',
      returned_value: 'The cost with which that left.',
    },
  },
  sales: {
    comment: 'One row for each line of a sale, with its margin. Drafts and cancelled ones are here too.',
    from: SOLD_LINES,
    columns: {
      sales_id: 'The sale.',
      line_id: 'The line.',
      number: "The sale's number.",
      sales_date: transaction_date,
      status: 'DRAFT, ALLOCATED, PARTIALLY_PICKED, COMPLETED or CANCELLED.',
      customer_id: 'The customer.',
      customer: "The customer's present name.",
      ...goodsOnLine,
      qty_sold: 'What was ordered.',
      qty_picked: 'What has left.',
      qty_returned: 'What has come back.',
      selling_price: 'The price of one unit.',
      revenue: 'What was picked, less returns, at that price.',
      cost: 'The cost of what was picked, with corrections, less that of restocked returns; null if it is not known.',
      margin: ['revenue - cost', 'Revenue less cost.'],
      external_id: [
        '(SELECT external_id FROM read_models.sale_documents WHERE id = source.sales_id)',
        'What another system calls the sale.',
      ],
      customer_external_id: named('customer_id', 'What another system calls the customer.', 'external_id'),
      ...productOnLine,
    },
  },
  loans: {
    comment: 'One row for each loan or request for one.',
    from: `
      SELECT loans.*, asset_code, name
      FROM loans
      JOIN assets ON assets.id = asset_id`,
    columns: {
      loan_id: ['id', 'The loan.'],
      asset_id: 'The asset.',
      asset_code: "The asset's code.",
      asset: ['name', "The asset's name."],
      borrower_id: ['user_id', 'The borrower.'],
      borrower: ['username', 'Their username at the time.'],
      status: [
        "CASE WHEN loan_status = 'borrowed' AND due_date < now() THEN 'overdue' ELSE loan_status END",
        'pending, approved, rejected, cancelled, borrowed, overdue or returned.',
      ],
      requested_at: 'When it was asked for.',
      start_date: 'When a booking begins.',
      due_date: 'When it must be back; null for no limit.',
      borrowed_at: 'When the asset was taken.',
      returned_at: 'When it came back.',
    },
  },
  ...AVAILABILITY_VIEWS,
  ...ACCOUNT_VIEWS,
  audit: {
    comment:
      'One row for each thing that was done or refused. Contacts, bank details and the notes of loans are left out.',
    from: `SELECT * FROM ${entriesShownTo(ANALYST)} AS entries`,
    columns: {
      audit_id: ['id', 'The entry.'],
      recorded_at,
      user_id: 'The user or the API key; null for the service itself.',
      username: 'Their name at the time.',
      action: 'What was done, such as created or stock_transaction.',
      entity_type: 'The kind of record that it was done to.',
      entity_id: 'That record.',
      status: 'success, or error for a refusal.',
      error_code: 'Why it was refused.',
      error_message: 'The same, in words.',
      old_values: 'The fields that changed, as they were.',
      new_values: 'The fields that changed, as they became.',
      details: ['transaction_details', 'The movements that it made.'],
      ip_address: 'Where the request came from.',
      request_id: "The request's X-Request-Id.",
    },
  },
};
