// Turns invoice lines of the UCI Online Retail data set into products and movements, without the service.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'csv-parse/sync';

const COLUMNS = ['InvoiceNo', 'StockCode', 'Description', 'Quantity', 'InvoiceDate', 'UnitPrice'] as const;
const SPARE_UNITS = 10;

export interface InvoiceLine {
  /** The file and the row. Identical rows are separate sales, so this is what tells them apart. */
  source: string;
  invoice: string;
  /** Positive for a sale, negative for a return or a correction. */
  quantity: number;
  day: string;
}

export interface PlannedProduct {
  sku: string;
  /** Every way in which the files spell its code. */
  codes: Set<string>;
  name: string | undefined;
  price: string | undefined;
  lines: InvoiceLine[];
}

function skuOf(code: string): string {
  const sku = code.replace(/[^A-Za-z0-9-]+/g, '-').slice(0, 50);
  return sku.length < 3 ? `CODE-${sku}` : sku;
}

function csvFilesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => name.toLowerCase().endsWith('.csv'));
  return names.sort().map((name) => join(path, name));
}

export function planProducts(path: string): PlannedProduct[] {
  const products = new Map<string, PlannedProduct>();
  for (const file of csvFilesAt(path)) {
    const options = { columns: true, bom: true, trim: true, skip_empty_lines: true } as const;
    const rows = parse<Record<(typeof COLUMNS)[number], string>>(readFileSync(file), options);
    for (const [index, row] of rows.entries()) {
      const source = `${basename(file)}:${index + 2}`;
      const absent = COLUMNS.find((column) => row[column] === undefined);
      if (absent) throw new Error(`${file} has no column ${absent}`);
      if (!/^-?[1-9]\d*$/.test(row.Quantity))
        throw new Error(`${source}: "${row.Quantity}" is not a quantity`);
      if (!/^\d{4}-\d\d-\d\d/.test(row.InvoiceDate)) throw new Error(`${source}: dates must be YYYY-MM-DD`);

      const sku = skuOf(row.StockCode);
      const product = products.get(sku.toLowerCase()) ?? {
        sku,
        codes: new Set(),
        name: undefined,
        price: undefined,
        lines: [],
      };
      products.set(sku.toLowerCase(), product);
      product.codes.add(row.StockCode);
      if (row.Description.length >= 3) product.name ??= row.Description;
      if (Number(row.UnitPrice) > 0) product.price ??= row.UnitPrice;
      product.lines.push({
        source,
        invoice: row.InvoiceNo,
        quantity: Number(row.Quantity),
        day: row.InvoiceDate.slice(0, 10),
      });
    }
  }
  if (products.size === 0) throw new Error(`${path} holds no invoice lines`);
  return [...products.values()];
}

/** The data has no receipts, so this is made up: all that is ever sold, and a few to spare. */
export function openingStock({ lines }: PlannedProduct): number {
  return lines.reduce((sum, { quantity }) => sum + Math.max(quantity, 0), SPARE_UNITS);
}

export function closingStock(product: PlannedProduct): number {
  return product.lines.reduce((stock, { quantity }) => stock - quantity, openingStock(product));
}
