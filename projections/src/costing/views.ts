import type { View } from '../analytics/view.ts';
import { CATEGORIES } from './categories.ts';
import { journalLinesOf } from './journal-lines.ts';
import { VALUE_ENTRIES } from './value-entries.ts';

const posting_date = "The day on which it counts, in the tenant's time zone.";

export const ACCOUNT_VIEWS: Record<string, View> = {
  value_entries: {
    comment: "One row for each change in the quantity or the cost of a product's or a lot's stock.",
    from: `
      SELECT entry.*, sku, type.name AS item_type, grade.name AS grade, coalesce(products.unit, unit.code) AS unit
      FROM (${VALUE_ENTRIES}) AS entry
      LEFT JOIN products ON products.id = product_id
      LEFT JOIN master_data AS type ON type.id = entry.item_type_id
      LEFT JOIN master_data AS grade ON grade.id = entry.item_grade_id
      LEFT JOIN master_data AS unit ON unit.id = type.unit_id`,
    columns: {
      posting_date,
      category: `One of ${CATEGORIES.join(', ')}.`,
      entry_type: 'Such as RECEIPT, SALE or COST_CORRECTION. A reversal keeps the type and turns the sign.',
      product_id: 'The product; null for a lot.',
      sku: "The product's SKU.",
      lot_id: 'The lot; null for a product.',
      lot_code: "The lot's code.",
      item_type: "The name of the lot's item type.",
      grade: "The name of the lot's grade.",
      unit: 'The unit of the quantity.',
      qty_change: ['qty', 'Positive into stock, negative out of it.'],
      value_change: ['value', 'The same, at cost; null while a product has none.'],
      movement_id: 'The movement, if there was one.',
      reversal_of: 'The movement that this one undoes, if any.',
      document_type: 'The kind of document that caused it, if any.',
      document_id: 'That document.',
      reference: "That document's number, or the movement's own reference.",
      recorded_at: ['created_at', 'When it was recorded.'],
      revision: "The revision of its event in the tenant's journal. With line, the order of recording.",
      line: 'Its place within that event, from 0. A movement and its revaluation share one.',
    },
  },
  journal_entries: {
    comment: 'One row for each debit and each credit. An entry is the two of one day and category.',
    from: journalLinesOf(`(${VALUE_ENTRIES}) AS entries`),
    columns: {
      entry_number: 'The same on both lines of an entry.',
      posting_date,
      category: 'The category of the value entries that it adds up.',
      description: 'The same, in words.',
      account: 'The account.',
      debit: '0 on a credit.',
      credit: '0 on a debit.',
    },
  },
};
