// The reports on offer, and the filters that the explorer asks for. The API takes more.
type Filter = 'start_date' | 'end_date' | 'as_of' | 'as_of_revision';

export interface Report {
  title: string;
  about: string;
  filters: Filter[];
  needs?: string;
  /** For one whose rows are not in `data`. */
  rows?: string;
  /** It is not paged, and so needs both ends of its period. */
  is_whole_period?: true;
  /** It has no JSON form. */
  is_file_only?: true;
}

const PERIOD: Filter[] = ['start_date', 'end_date'];
const PINNED_PERIOD: Filter[] = [...PERIOD, 'as_of_revision'];
const MOMENT: Filter[] = ['as_of', 'as_of_revision'];

/** By heading, and then by the name that the API has for each. */
export const CATALOGUE: Record<string, Record<string, Report>> = {
  Stock: {
    stock: { title: 'Stock', about: 'Each product, at its selling price.', filters: MOMENT },
    'inventory-value': {
      title: 'Inventory value',
      about: 'What the products would sell for.',
      filters: MOMENT,
      rows: 'by_product',
    },
    'stock-by-warehouse': { title: 'Stock by warehouse', about: 'Where each product is.', filters: MOMENT },
    'stock-movement': {
      title: 'Stock movements',
      about: 'Products in and out, day by day. A file lists every movement.',
      filters: PINNED_PERIOD,
      rows: 'by_date',
      is_whole_period: true,
    },
    'stock-summary': {
      title: 'Lot stock summary',
      about: 'In, out and on hand, by item type, grade and warehouse.',
      filters: PINNED_PERIOD,
    },
    'stock-lots': {
      title: 'Stock by lot',
      about: 'Each lot that holds goods, at its cost.',
      filters: MOMENT,
    },
    ageing: { title: 'Ageing', about: 'How long the goods have been in stock.', filters: ['as_of'] },
    reorder: { title: 'Reorder', about: 'What to order, going by recent use.', filters: [] },
  },
  Accounts: {
    'roll-forward': {
      title: 'Roll-forward',
      about: 'From the opening value to the closing one, at cost.',
      filters: PINNED_PERIOD,
    },
    ledger: {
      title: 'Ledger',
      about: 'Every movement of value, with a running balance.',
      filters: PINNED_PERIOD,
    },
    'journal-entries': {
      title: 'Journal entries',
      about: 'Debits and credits for an accounting package.',
      filters: PINNED_PERIOD,
    },
    'count-variances': {
      title: 'Count variances',
      about: 'What counts found, against the books.',
      filters: PERIOD,
    },
    shrinkage: {
      title: 'Shrinkage',
      about: 'What lots lost in sorting and by adjustments.',
      filters: PERIOD,
    },
  },
  Trade: {
    purchases: { title: 'Purchases', about: 'What was ordered, received and sent back.', filters: PERIOD },
    sales: { title: 'Sales', about: 'What was sold, picked and returned.', filters: PERIOD },
    margins: {
      title: 'Margins',
      about: "Each sale's revenue against the cost of its goods.",
      filters: PINNED_PERIOD,
    },
    'supplier-quality': {
      title: 'Supplier quality',
      about: 'Rejections, shrinkage and yield by supplier.',
      filters: PERIOD,
    },
  },
  Records: {
    loans: {
      title: 'Loans',
      about: 'Who borrowed which asset, and when.',
      filters: PERIOD,
      needs: 'loans:read',
    },
    'audit-logs': {
      title: 'Audit log',
      about: 'Who did what, sign-ins included.',
      filters: PERIOD,
      needs: 'audit:read',
      is_file_only: true,
    },
    products: {
      title: 'Products',
      about: 'The whole catalogue.',
      filters: [],
      needs: 'products:read',
      is_file_only: true,
    },
    assets: {
      title: 'Assets',
      about: 'The whole register.',
      filters: [],
      needs: 'assets:read',
      is_file_only: true,
    },
  },
};
