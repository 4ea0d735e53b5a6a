// What other systems' exports leave to be understood. Each is known by headers that only it has.
import { type Line, textOf } from '@gudang/files/reading/table';
import type { Job } from '../job.ts';
import type { Section } from './sections.ts';

/** A section whose cells are reached by the loose form of their headers. */
class Table {
  readonly section: Section;

  constructor(section: Section) {
    this.section = section;
  }

  #indexOf(name: string): number {
    return this.section.headings.findIndex((heading) => heading.name === name);
  }

  has(...names: string[]): boolean {
    return names.every((name) => this.#indexOf(name) >= 0);
  }

  text(line: Line, name: string): string {
    return textOf(line.cells[this.#indexOf(name)]);
  }

  set(line: Line, name: string, text: string): void {
    if (this.has(name)) line.cells[this.#indexOf(name)] = text;
  }

  fillBlank(line: Line, name: string, text: string): void {
    if (!this.text(line, name)) this.set(line, name, text);
  }

  /** Has the columns whose names match be taken for another name. */
  rename(pattern: RegExp, name: string): void {
    for (const heading of this.section.headings) {
      if (pattern.test(heading.name)) heading.name = name;
    }
  }
}

/** A product's first row has its title and type. Its other rows are further variants, or only images. */
function shopify(table: Table, job: Job): void {
  const handle = table.has('handle') ? 'handle' : 'urlhandle';
  if (!table.has(handle, 'title') || !(table.has('option1value') || table.has('variantsku'))) return;
  const firstRows = new Map<string, Line>();
  const ofVariant = ['option1value', 'variantsku', 'variantprice', 'sku', 'price'];
  table.section.body = table.section.body.filter((line) => {
    const first = firstRows.get(table.text(line, handle));
    if (first && !ofVariant.some((name) => table.text(line, name))) {
      job.skip(line.number, 'holds only a further image');
      return false;
    }
    if (!first) firstRows.set(table.text(line, handle), { ...line, cells: [...line.cells] });
    for (const name of ['title', 'bodyhtml', 'description', 'type', 'productcategory']) {
      if (first) table.fillBlank(line, name, table.text(first, name));
    }
    table.fillBlank(line, 'productcategory', table.text(line, 'type'));
    const options = [1, 2, 3].map((number) => table.text(line, `option${number}value`));
    const variant = options.filter((option) => option && option !== 'Default Title').join(' / ');
    const title = table.text(line, 'title');
    if (variant && title) table.set(line, 'title', `${title} - ${variant}`);
    // Shopify puts an apostrophe before digits, so that a spreadsheet keeps them as text.
    for (const name of ['variantsku', 'variantbarcode', 'sku', 'barcode']) {
      const text = table.text(line, name);
      if (text.startsWith("'")) table.set(line, name, text.slice(1));
    }
    return true;
  });
  const hasCategories = table.section.body.some((line) => table.text(line, 'productcategory'));
  if (!hasCategories) table.rename(/^type$/, 'category');
}

/** A variation has its parent's categories. It names the parent by SKU, or as `id:741`. */
function wooCommerce(table: Table): void {
  if (!table.has('type', 'parent', 'categories')) return;
  table.rename(/^costofgoods$/, 'unitcost');
  const categories = new Map<string, string>();
  for (const line of table.section.body) {
    categories.set(table.text(line, 'sku'), table.text(line, 'categories'));
    categories.set(`id:${table.text(line, 'id')}`, table.text(line, 'categories'));
  }
  for (const line of table.section.body) {
    const parent = table.text(line, 'parent');
    if (parent) table.fillBlank(line, 'categories', categories.get(parent) ?? '');
    // The parent's own row holds this stock.
    if (table.text(line, 'stock') === 'parent') table.set(line, 'stock', '');
  }
}

/** Each variation repeats its item's name, and the headers of stock end with a shop's name. */
function square(table: Table): void {
  if (!table.has('token', 'itemname', 'variationname')) return;
  table.rename(/^currentquantity./, 'currentquantity');
  table.rename(/^stockalertcount./, 'stockalertcount');
  for (const line of table.section.body) {
    const variation = table.text(line, 'variationname');
    if (variation && variation !== 'Regular') {
      table.set(line, 'itemname', `${table.text(line, 'itemname')} - ${variation}`);
    }
    if (table.text(line, 'price').toLowerCase() === 'variable') table.set(line, 'price', '');
  }
}

/** The template explains its columns in several lines below the header. */
function erpNext({ section }: Table, job: Job): void {
  const end = section.body
    .slice(0, 10)
    .findIndex(({ cells }) => textOf(cells[0]).startsWith('Start entering data below'));
  for (const line of section.body.splice(0, end + 1)) job.skip(line.number, 'explains the template');
}

/** An item's lists, whose headers are like `UOM (UOMs)`, go on in further rows. */
function erpNextLists({ section }: Table, job: Job): void {
  const { headings } = section;
  if (!headings.some(({ name }) => name === 'defaultunitofmeasure')) return;
  section.body = section.body.filter(({ number, cells }) => {
    const isItem = cells.some((cell, index) => textOf(cell) && !headings[index]?.text.endsWith(')'));
    if (!isItem) job.skip(number, 'continues a list of the item above');
    return isItem;
  });
}

/** The Stock Balance report heads the item's code "Item". */
function erpNextBalance(table: Table): void {
  if (table.has('item', 'itemname', 'balanceqty')) table.rename(/^item$/, 'itemcode');
}

/** A list of Odoo's stock names each product as `[SKU] Name`. */
function odoo(table: Table, { target }: Job): void {
  if (target.name !== 'stock' || !table.has('product')) return;
  const { body } = table.section;
  const skuIn = (line: Line): string | undefined => /^\[(.+?)\] /.exec(table.text(line, 'product'))?.[1];
  if (!body.some(skuIn)) return;
  for (const line of body) table.set(line, 'product', skuIn(line) ?? table.text(line, 'product'));
  table.rename(/^product$/, 'articlenumber');
}

/** Zoho Books calls the selling price a rate. */
function zoho(table: Table): void {
  if (table.has('itemname', 'rate', 'purchaserate')) table.rename(/^rate$/, 'sellingprice');
}

/** A contact that is a person has no company name. An apostrophe stands before a phone number's plus sign. */
function zohoContacts(table: Table): void {
  if (!table.has('displayname', 'companyname')) return;
  for (const line of table.section.body) {
    table.fillBlank(line, 'companyname', table.text(line, 'displayname'));
    const phone = table.text(line, 'phone') || table.text(line, 'mobilephone');
    if (phone.startsWith("'")) table.set(line, 'phone', phone.slice(1));
    else if (/^[+\d]/.test(phone)) table.fillBlank(line, 'phone', phone);
  }
}

/** The column `category` holds a number, and another column the name. */
function invenTree(table: Table): void {
  if (table.has('ipn', 'category', 'categoryname')) table.rename(/^category$/, 'categoryid');
  if (table.has('ipn')) table.rename(/^partdescription$/, 'description');
}

/** An asset need not have a name there, and then goes by its model. */
function snipeIt(table: Table): void {
  if (!table.has('assettag')) return;
  for (const line of table.section.body) {
    const model = table.text(line, 'modelname') || table.text(line, 'model');
    for (const name of ['assetname', 'itemname']) table.fillBlank(line, name, model);
  }
}

/** Rewrites a section so that each row says all that it means. */
export function spellOutHabits(section: Section, job: Job): void {
  const table = new Table(section);
  for (const habit of [
    shopify,
    wooCommerce,
    square,
    erpNext,
    erpNextBalance,
    odoo,
    zoho,
    zohoContacts,
    erpNextLists,
    invenTree,
    snipeIt,
  ])
    habit(table, job);
}
