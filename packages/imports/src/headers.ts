import type { ImportKind } from '@gudang/domain/imports/import-kind';
import { type Cell, textOf } from '@gudang/files/reading/table';

const PRICE = 'price,unit price,harga,harga satuan,harga jual,selling price,sale price,unit cost,cost';

/** Other names for each field, best first: English, Indonesian, and those of other inventory systems. */
const OTHER_NAMES: Record<string, string> = {
  sku: 'product code,item code,stock code,kode barang,kode produk,part number,code,kode',
  code: 'kode,supplier code,customer code,kode pemasok,kode supplier,kode pelanggan',
  asset_code: 'asset tag,kode aset,code,kode,tag',
  name: 'nama,product name,item name,asset name,supplier name,customer name,nama barang,nama produk,nama aset,company',
  category: 'kategori,category name,item group',
  description: 'deskripsi,keterangan,notes,catatan',
  barcodes: 'barcode,gtin,ean,ean13,upc,variant barcode,kode batang',
  packs: 'pack sizes',
  price: PRICE,
  unit_cost: `cost,harga pokok,harga beli,${PRICE}`,
  unit: 'satuan,unit of measure,uom',
  min_stock: 'minimum stock,stok minimum,stok minimal,reorder level,reorder point,min qty',
  quantity: 'qty,jumlah,kuantitas,opening stock,stok awal,stock,stok,current stock,qty on hand,on hand,berat',
  date: 'tanggal,transaction date,received date,receipt date,tanggal terima',
  expiry_date: 'expiry,expiration date,kedaluwarsa,kadaluarsa,tanggal kedaluwarsa',
  serial_number: 'serial,serial no,nomor seri,no seri',
  current_status: 'status',
  asset_condition: 'condition,kondisi',
  phone: 'phone number,telephone,telepon,no telepon,no hp',
  email: 'email address,surel',
  address: 'alamat',
  bank_name: 'bank,nama bank',
  bank_account_number: 'account number,bank account,nomor rekening,no rekening',
  supplier: 'supplier code,pemasok,kode pemasok,vendor',
  supplier_lot_no: 'lot code,lot no,lot number,lot,batch,batch no,nomor lot,kode lot',
  item_type: 'item type code,item,jenis,jenis barang',
  grade: 'item grade,grade code,mutu',
  warehouse: 'warehouse code,gudang',
  location: 'warehouse location,bin,lokasi,rak',
};

/** Headers are compared by their letters and digits alone, whatever their case. */
function looseForm(header: string): string {
  return header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The columns that could hold each field, under its best name. More than one means a repeated header. */
export function matchHeader(
  cells: Cell[],
  kind: ImportKind,
  map: Record<string, string>,
): Map<string, number[]> {
  const headers = cells.map((cell) => looseForm(textOf(cell)));
  const mapped = Object.values(map).map(looseForm);
  const columns = new Map<string, number[]>();
  for (const field of Object.keys(kind.fields)) {
    const chosen = map[field];
    const otherNames = kind.headers?.[field] ?? OTHER_NAMES[field]?.split(',') ?? [];
    const usualNames = [field, ...otherNames].map(looseForm);
    const names = chosen ? [looseForm(chosen)] : usualNames.filter((name) => !mapped.includes(name));
    const best = names.find((name) => name && headers.includes(name));
    if (!best) continue;
    const indexes = headers.flatMap((header, index) => (header === best ? index : []));
    columns.set(field, indexes);
  }
  return columns;
}
